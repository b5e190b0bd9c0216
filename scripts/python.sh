#!/usr/bin/env bash
# Builds the wheel, installs it in a fresh environment in target/python, and checks it there.
# Needs Python 3.11 or later. Any arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."

target=$(realpath -m "${CARGO_TARGET_DIR:-target}")
python3 -m venv --clear target/python
PATH=$PWD/target/python/bin:$PATH
pip install --quiet --requirement crates/python/checks.txt
scripts/wheel.sh
pip install --quiet "$(echo dist/wheels/*.whl)[video]"

# The pixels are compared with the binary's. `cargo test` builds the same one.
cargo test --workspace --no-run
export FERNFALL=$target/debug/fernfall
cd crates/python
ruff format --check --config pyproject.toml . ../../examples
ruff check --config pyproject.toml . ../../examples
mypy
pytest "$@"
# From elsewhere, so that the stubs are the installed ones.
(cd ../../target/python && python -m mypy.stubtest fernfall._native)
