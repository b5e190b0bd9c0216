#!/usr/bin/env bash
# Makes dist/fernfall-VERSION-TARGET.tar.gz: the binary, the manual, the scenes and the licences.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --release --locked
binary=${CARGO_TARGET_DIR:-target}/release/fernfall
host=$(rustc -vV | sed -n 's/^host: //p')
[[ $host == *windows* ]] && binary=$binary.exe
name=$("$binary" --version | tr ' ' -)-$host
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

mkdir -p "$stage/$name/completions" dist
cp -R "$binary" README.md DEVELOPERS.md LICENSE-MIT LICENSE-APACHE docs scenes "$stage/$name"
for shell in bash zsh fish; do
    "$binary" completions "$shell" >"$stage/$name/completions/fernfall.$shell"
done

scripts/licenses.sh "$stage/$name/licenses" "$host" fernfall
cat "$stage/$name"/licenses/{typst-assets-*/NOTICE,damascene-fonts-inter-*/LICENSE-Inter.txt} >"$stage/$name/LICENSE-FONT"
grep -q Libertinus "$stage/$name/LICENSE-FONT"

tar -C "$stage" -czf "$stage/archive" "$name"
mv "$stage/archive" "dist/$name.tar.gz"
echo "dist/$name.tar.gz"
