#!/usr/bin/env bash
# Copies the licence files of every crate that some packages link in. The fonts' are in their crates.
# Usage: scripts/licenses.sh FOLDER TARGET PACKAGE...
set -euo pipefail
cd "$(dirname "$0")/.."

folder=$1
target=$2
shift 2
mkdir -p "$folder"

sources=$(cargo metadata --format-version 1 --locked --all-features --filter-platform "$target" |
    grep -oE '"manifest_path":"[^"]*"' | cut -d'"' -f4 | sed 's|\\\\|/|g; s|/Cargo.toml$||')
# The Python package's crate is empty without its feature.
features=()
[[ $* == *fernfall-python* ]] && features=(--features fernfall-python/module)
cargo tree --locked ${features[@]+"${features[@]}"} --target "$target" "${@/#/--package=}" --edges normal,no-proc-macro \
    --prefix none --format '{p}|{l}' |
    grep -vE '^$| \((/|[A-Z]:)' | sed 's/ (\*)$//' | sort -u >"$folder/INDEX.txt"
while IFS='| ' read -r crate version _; do
    crate=$crate-${version#v}
    mkdir "$folder/$crate"
    find "$(grep -m1 -F "/$crate" <<<"$sources")" -maxdepth 2 -type f \
        \( -iname 'licen[sc]e*' -o -iname 'copy*' -o -iname '*notice*' -o -iname 'ofl*' -o -iname 'unlicense' \) \
        -exec cp {} "$folder/$crate" \;
done <"$folder/INDEX.txt"

# Rust's standard library is linked in too.
rust_docs=$(rustc --print sysroot)/share/doc/rust
mkdir "$folder/rust-std"
cp -R "$rust_docs/COPYRIGHT-library.html" "$rust_docs/licenses" "$folder/rust-std"
