#!/usr/bin/env bash
# Builds with the oldest Rust, and compiles for the systems that the tests do not run on.
set -euo pipefail
cd "$(dirname "$0")/.."

export RUSTFLAGS="-D warnings"
scripts/oldest-rust.sh build --locked
for target in x86_64-pc-windows-msvc aarch64-apple-darwin; do
    scripts/oldest-rust.sh check --locked --target "$target"
done
scripts/oldest-rust.sh check --locked --target wasm32-unknown-unknown --lib --no-default-features
