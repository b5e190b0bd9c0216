#!/usr/bin/env bash
# Fails if a public Rust item of the release is gone or changed. Needs cargo-semver-checks.
set -euo pipefail
cd "$(dirname "$0")/.."

release=e881381
# Named one by one, since a crate that is newer than the release has nothing to be compared with.
released_crates=(ifs-core koch-core fernfall-simd fernfall-scene fernfall-render)

# As a minor release: by the version number alone, 0.x would be allowed to break anything.
cargo semver-checks --baseline-rev "$release" --release-type minor "${released_crates[@]/#/--package=}"
