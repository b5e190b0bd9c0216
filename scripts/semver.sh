#!/usr/bin/env bash
# Fails if a public Rust item of any release is gone or changed. Needs cargo-semver-checks.
set -euo pipefail
cd "$(dirname "$0")/.."

# Left to itself, the tool builds the dependencies again for each crate of each release.
export CARGO_BUILD_BUILD_DIR=$PWD/target/semver-checks/shared CARGO_PROFILE_DEV_DEBUG=false

# Usage: check RELEASE CRATE...
# Crates are named one by one, since one that is newer than a release has nothing to be compared with.
check() {
    local release=$1
    shift
    # As a minor release: by the version number alone, 0.x would be allowed to break anything.
    cargo semver-checks --baseline-rev "$release" --release-type minor --default-features \
        "${@/#/--package=}"
}

first=(ifs-core koch-core fernfall-simd fernfall-scene fernfall-render)
check e881381 "${first[@]}"
check 8a9b62c "${first[@]}" flame-core lsystem-core pifs-core fernfall-picture fernfall-typeset \
    fernfall-splice
