//! The release that some targets are set against.

use std::path::Path;
use std::process::Command;

use crate::bench::Bench;
use crate::picture::Picture;

/// Built by `scripts/build-release.sh`.
pub(crate) const BINARY: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/target/released/8a9b62c/release/fernfall");

const RELEASED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released");

/// Puts a scene into the scratch folder, as it was first released.
pub(crate) fn copy_scene(bench: &Bench, name: &str) {
    let paths = ["e881381", "8a9b62c"]
        .map(|release| Path::new(RELEASED).join(release).join("scenes").join(name));
    std::fs::copy(paths.iter().find(|path| path.exists()).unwrap(), bench.path(name)).unwrap();
}

/// This build's command and the release's, which write `ours.ENDING` and `theirs.ENDING`.
pub(crate) fn both(bench: &Bench, arguments: &str, ending: &str) -> [Command; 2] {
    let theirs = format!("render --quiet {arguments} -o theirs.{ending}");
    [bench.render(&format!("{arguments} -o ours.{ending}")), bench.command(BINARY, &theirs)]
}

/// What those two have drawn.
pub(crate) fn pictures(bench: &Bench) -> [Picture; 2] {
    ["ours.png", "theirs.png"].map(|name| Picture::read(&bench.path(name)))
}
