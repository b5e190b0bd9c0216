#!/usr/bin/env bash
# Makes the Python package's wheel in dist/wheels, with the licences of all that is in it. Needs maturin.
# Any arguments go to `maturin build`.
set -euo pipefail
cd "$(dirname "$0")/.."

licenses=crates/python/python/fernfall/licenses
rm -rf "$licenses" dist/wheels
trap 'rm -rf "$licenses"' EXIT
scripts/licenses.sh "$licenses" "$(rustc -vV | sed -n 's/^host: //p')" fernfall-python
cp LICENSE-MIT LICENSE-APACHE "$licenses"
maturin build --release --manifest-path crates/python/Cargo.toml --out dist/wheels "$@"
