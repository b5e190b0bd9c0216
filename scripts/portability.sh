#!/usr/bin/env bash
# Checks that it compiles with the oldest Rust, and for the systems that the tests do not run on.
set -euo pipefail
cd "$(dirname "$0")/.."

export RUSTFLAGS="-D warnings"
scripts/oldest-rust.sh check --locked
for target in x86_64-pc-windows-msvc aarch64-apple-darwin; do
    scripts/oldest-rust.sh check --locked --target "$target"
done
scripts/oldest-rust.sh check --locked --target wasm32-unknown-unknown --lib --no-default-features
