#!/usr/bin/env bash
# Builds a released binary in target/released/COMMIT, for the benchmarks to compare with.
# Usage: scripts/build-release.sh COMMIT
set -euo pipefail
cd "$(dirname "$0")/.."

release=${1:?name a released commit}
source=$(mktemp -d)
trap 'rm -rf "$source"' EXIT
git archive "$release" | tar -x -C "$source"
cargo build --release --locked --manifest-path "$source/Cargo.toml" --target-dir "target/released/$release"
