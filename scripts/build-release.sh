#!/usr/bin/env bash
# Builds the released binary in target/released, for `just bench-peers release` to compare with.
set -euo pipefail
cd "$(dirname "$0")/.."

release=e881381
source=$(mktemp -d)
trap 'rm -rf "$source"' EXIT
git archive "$release" | tar -x -C "$source"
cargo build --release --locked --manifest-path "$source/Cargo.toml" --target-dir target/released
