//! The releases that some targets are set against.

use std::path::Path;

use crate::bench::Bench;

/// Built by `scripts/build-release.sh`.
pub(crate) const BINARY: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/target/released/e881381/release/fernfall");

pub(crate) const LATEST: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/target/released/8a9b62c/release/fernfall");

const SCENES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/e881381/scenes");

/// Puts a released scene into the scratch folder.
pub(crate) fn copy_scene(bench: &Bench, name: &str) {
    std::fs::copy(Path::new(SCENES).join(name), bench.path(name)).unwrap();
}
