#!/usr/bin/env bash
# Every static check, with warnings denied. Needs shellcheck, actionlint and npm besides Rust.
set -euo pipefail
cd "$(dirname "$0")/.."

for manifest in Cargo.toml fuzz/Cargo.toml; do
    cargo fmt --all --check --manifest-path "$manifest"
    cargo clippy --workspace --all-targets --locked --manifest-path "$manifest" -- -D warnings
done
cargo clippy --package fernfall-python --features module --locked -- -D warnings
RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --document-private-items --locked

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
