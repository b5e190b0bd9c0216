#!/usr/bin/env bash
# Checks that it compiles with the oldest Rust, and for the systems that the tests do not run on.
set -euo pipefail
cd "$(dirname "$0")/.."

export RUSTFLAGS="-D warnings"
# In one run, so that build scripts and macros are compiled once.
systems=("$(rustc -vV | sed -n 's/^host: //p')" x86_64-pc-windows-msvc aarch64-apple-darwin)
scripts/oldest-rust.sh check --locked "${systems[@]/#/--target=}"
scripts/oldest-rust.sh check --locked --target wasm32-unknown-unknown --lib --no-default-features
