set positional-arguments

# List the recipes
default:
    @just --list --unsorted

# Render a scene; further arguments go to `fernfall render`
[no-cd]
render *args:
    @cargo run --release --manifest-path {{ quote(justfile_directory() / "Cargo.toml") }} -- render "$@"

# Write the studio as a static site to dist/web
web:
    scripts/web.sh

# Run the tests that need nothing but Rust
test *args:
    cargo test --workspace "$@"

# Build the Python package's wheel, and check it in a fresh environment
python *args:
    scripts/python.sh "$@"

# Check formatting, lints, types and documentation
lint:
    scripts/lint.sh

# Run the micro-benchmarks
bench *args:
    cargo bench --bench micro -- "$@"

# Measure against flam3, gifski and the last release; docs/performance.md names the parts
bench-peers *parts:
    cargo bench --bench peers -- "$@"

# Measure how quickly the studio answers, in Chromium; `drags`, `layers`, `playing` or `photographs` runs one part
bench-studio *parts:
    cargo build --release
    npm ci --prefix web
    FERNFALL="$PWD/target/release/fernfall" node web/tests/benchmark.js "$@"

# The same for the static site; `download`, `export` or `drags` runs one part
bench-web *parts: web
    cargo build --release
    SITE="$PWD/dist/web" FERNFALL="$PWD/target/release/fernfall" node web/tests/benchmark.js "$@"

# Renew the reference pictures, the message snapshots, docs/keys.md and the page's types
bless:
    FERNFALL_BLESS=1 cargo test --package fernfall-studio the_pages_types
    FERNFALL_BLESS=1 cargo test --test end_to_end -- references:: inputs::mistakes docs::the_page

# Render the previews in docs/gallery; commit them only when the look has changed
gallery:
    scripts/gallery.sh

# Fuzz a reader: `scene`, `formula`, `coefficients`, `flame`, `lsystem`, `picture` or `pifs` (needs `cargo install --locked cargo-fuzz`)
fuzz target seconds="600":
    mkdir -p fuzz/corpus/{{ target }}
    cargo fuzz run --sanitizer none --debug-assertions {{ target }} fuzz/corpus/{{ target }} \
        tests/faults {{ if target == "scene" { "scenes tests/messages tests/references" } else { "fuzz/seeds" } }} \
        -- -max_total_time={{ seconds }} -timeout=20 -max_len=2000 -dict=fuzz/words.dict

# Make a release archive in dist/
dist:
    scripts/dist.sh
