#!/usr/bin/env bash
# Writes the static site to dist/web. Needs npm besides Rust, and installs the rest.
set -euo pipefail
cd "$(dirname "$0")/.."

command -v npm >/dev/null || {
    echo "The site is put together with Node.js and npm. Install them first." >&2
    exit 1
}

target=wasm32-unknown-unknown
has_target() { [[ -d $(rustc --print target-libdir --target $target) ]]; }
if has_target || { rustup target add $target >/dev/null 2>&1 && has_target; }; then
    cargo=(cargo)
    built=${CARGO_TARGET_DIR:-target}
else
    cargo=(scripts/oldest-rust.sh)
    built=target/oldest
fi

flags=(
    -C target-feature=+simd128
    # With no more than 2 GiB, every address is a positive number to JavaScript.
    -C "link-arg=--max-memory=$((2 << 30))"
    -C "link-arg=-zstack-size=$((8 << 20))"
    -C link-arg=--compress-relocations
)
# One at a time, or the engine would have the extras built in too.
for package in fernfall-web fernfall-web-extras; do
    RUSTFLAGS=${flags[*]} \
        "${cargo[@]}" build --locked --package $package --profile web --target $target
done

[[ web/node_modules/.package-lock.json -nt web/package-lock.json ]] ||
    npm ci --prefix web --no-audit --no-fund

mkdir -p dist
stage=$(mktemp -d dist/web.XXXXXX)
trap 'rm -rf "$stage"' EXIT
cargo metadata --format-version 1 --locked >"$stage/metadata.json"
node web/build/site.js "$built/$target/web" "$stage/metadata.json" "$stage/site"
scripts/licenses.sh "$stage/site/licenses" $target fernfall-web fernfall-web-extras fernfall-fonts
cp LICENSE-MIT LICENSE-APACHE "$stage/site/licenses"
rm -rf dist/web
mv "$stage/site" dist/web
echo dist/web
