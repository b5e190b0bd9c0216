#!/usr/bin/env bash
# Renders a small preview of every scene, and the page that shows them.
set -euo pipefail
cd "$(dirname "$0")/.."

most_bytes=8000000
preview_bytes=175000
# Each is the longer side, the frame rate and the quality. A preview takes the first that is small
# enough, or else the last.
steps=("240 12 70" "200 10 60" "180 8 50" "160 8 40" "140 8 40")
# The README's picture gets more room than the rest.
readme_step="360 20 80"
folder=docs/gallery
page=docs/gallery.md

cargo build --release
fernfall=${CARGO_TARGET_DIR:-target}/release/fernfall
mkdir -p "$folder"
cat >"$page" <<'TEXT'
# Gallery

Small, coarse previews of the built-in examples. `fernfall render NAME` makes the real one, and
`fernfall init NAME` gives you its scene to edit. `just gallery` writes this page.

| Preview | Scene |
| --- | --- |
TEXT

# Renders a scene into a file, at one of the steps.
preview() {
    local scene=$1 file=$2 longest fps quality width height options=()
    read -r longest fps quality <<<"$3"
    IFS=x read -r width height < <("$fernfall" check "$scene" 2>&1 | grep -oE '[0-9]+x[0-9]+$')
    ((width >= height)) || longest=x$longest
    [[ $file == *.gif ]] && options=(--fps "$fps" --gif-quality "$quality")
    "$fernfall" render "$scene" --size "$longest" -o "$file" "${options[@]}"
}

for scene in scenes/*.yaml; do
    name=$(basename "$scene" .yaml)
    picture=$name.gif
    grep -qE '^(duration|shots):' "$scene" || picture=$name.png
    if [[ $name == snow ]]; then
        preview "$scene" "$folder/$picture" "$readme_step"
    else
        for step in "${steps[@]}"; do
            preview "$scene" "$folder/$picture" "$step"
            (($(wc -c <"$folder/$picture") > preview_bytes)) || break
        done
    fi
    summary=$(sed -n '1s/^# //p' "$scene")
    echo "| ![$name](gallery/$picture) | [$name](../$scene): $summary |" >>"$page"
done

bytes=$(cat "$folder"/* | wc -c)
echo "$folder: $bytes bytes"
((bytes < most_bytes)) || { echo "That is over the budget of $most_bytes." >&2; exit 1; }
