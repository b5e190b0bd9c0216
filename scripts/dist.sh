#!/usr/bin/env bash
# Makes dist/fernfall-VERSION-TARGET.tar.gz: the binary, the manual, the scenes and the licences.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --release --locked
binary=${CARGO_TARGET_DIR:-target}/release/fernfall
host=$(rustc -vV | sed -n 's/^host: //p')
name=$("$binary" --version | tr ' ' -)-$host
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

mkdir -p "$stage/$name/licenses" "$stage/$name/completions" dist
cp -R "$binary" README.md DEVELOPERS.md LICENSE-MIT LICENSE-APACHE docs scenes "$stage/$name"
for shell in bash zsh fish; do
    "$binary" completions "$shell" >"$stage/$name/completions/fernfall.$shell"
done

# The licence files of every crate that is linked in. The fonts' are in their crates too.
sources=$(cargo metadata --format-version 1 --locked --filter-platform "$host" |
    grep -oE '"manifest_path":"[^"]*"' | cut -d'"' -f4 | sed 's|/Cargo.toml$||')
cargo tree --locked --edges normal,no-proc-macro --prefix none --format '{p}|{l}' |
    grep -v "($PWD" | sed 's/ (\*)$//' | sort -u >"$stage/$name/licenses/INDEX.txt"
while IFS='| ' read -r crate version _; do
    crate=$crate-${version#v}
    mkdir "$stage/$name/licenses/$crate"
    find "$(grep -m1 -F "/$crate" <<<"$sources")" -maxdepth 2 -type f \
        \( -iname 'licen[sc]e*' -o -iname 'copy*' -o -iname 'notice*' -o -iname 'unlicense' \) \
        -exec cp {} "$stage/$name/licenses/$crate" \;
done <"$stage/$name/licenses/INDEX.txt"
# Rust's standard library is linked in too.
rust_docs=$(rustc --print sysroot)/share/doc/rust
mkdir "$stage/$name/licenses/rust-std"
cp -R "$rust_docs/COPYRIGHT-library.html" "$rust_docs/licenses" "$stage/$name/licenses/rust-std"
cat "$stage/$name"/licenses/{typst-assets-*/NOTICE,damascene-fonts-inter-*/LICENSE-Inter.txt} >"$stage/$name/LICENSE-FONT"
grep -q Libertinus "$stage/$name/LICENSE-FONT"

tar -C "$stage" -czf "$stage/archive" "$name"
mv "$stage/archive" "dist/$name.tar.gz"
echo "dist/$name.tar.gz"
