#!/usr/bin/env bash
# Every static check, with warnings denied. Needs shellcheck, actionlint and npm besides Rust.
set -euo pipefail
cd "$(dirname "$0")/.."

# The Python package's crate is empty without its feature.
workspace=(--workspace --features fernfall-python/module --locked)
cargo fmt --all --check
cargo clippy "${workspace[@]}" --all-targets -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc "${workspace[@]}" --no-deps --document-private-items
cargo fmt --all --check --manifest-path fuzz/Cargo.toml
cargo clippy --all-targets --locked --manifest-path fuzz/Cargo.toml -- -D warnings

shellcheck .ci/run scripts/*.sh
"$(PATH=$PATH:target/tools/actionlint/bin command -v actionlint)"

npm ci --prefix web --no-audit --no-fund
tools=web/node_modules/.bin
scripts=(web/page web/site web/build web/tests tests/pdf)
$tools/prettier --check --config web/.prettierrc --ignore-path web/.prettierignore "${scripts[@]}"
$tools/eslint --max-warnings 0 --config web/eslint.config.js "${scripts[@]}"
for folder in web web/site/workers web/build; do
    $tools/tsc --project "$folder/jsconfig.json"
done
