#!/usr/bin/env bash
# Runs cargo with the oldest Rust that the manifests allow, which it installs with the standard
# libraries for Windows, macOS and WebAssembly. What it builds goes to target/oldest.
# Usage: scripts/oldest-rust.sh build --workspace
set -euo pipefail
cd "$(dirname "$0")/.."

version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml).0
targets=(x86_64-pc-windows-msvc aarch64-apple-darwin wasm32-unknown-unknown)
export CARGO_TARGET_DIR=$PWD/target/oldest

# Where there is micromamba, rustup may have no way to its servers.
if command -v micromamba >/dev/null; then
    toolchain=$PWD/target/rust-$version
    [[ -x $toolchain/bin/cargo ]] ||
        micromamba create -y -q -p "$toolchain" -c conda-forge "rust=$version" "${targets[@]/#/rust-std-}" >&2
    PATH=$toolchain/bin:$PATH RUSTC=$toolchain/bin/rustc exec cargo "$@"
fi
rustup toolchain install "$version" --profile minimal "${targets[@]/#/--target=}" >&2
exec rustup run "$version" cargo "$@"
