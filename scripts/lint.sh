#!/usr/bin/env bash
# Every static check, with warnings denied. Needs shellcheck and npm besides Rust.
set -euo pipefail
cd "$(dirname "$0")/.."

for manifest in Cargo.toml fuzz/Cargo.toml; do
    cargo fmt --all --check --manifest-path "$manifest"
    cargo clippy --workspace --all-targets --locked --manifest-path "$manifest" -- -D warnings
done
RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --document-private-items --locked

shellcheck .ci/run scripts/*.sh

cd crates/cli
npm ci --no-audit --no-fund
npx eslint --max-warnings 0 src
npx tsc --project jsconfig.json
npx prettier --check --print-width 100 ../../tests/{pdf,wasm}/*.mjs
cd ../..
crates/cli/node_modules/.bin/eslint --max-warnings 0 --config crates/cli/eslint.config.js tests/{pdf,wasm}
