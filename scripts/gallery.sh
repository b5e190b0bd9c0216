#!/usr/bin/env bash
# Renders a small preview of every scene, and the page that shows them.
set -euo pipefail
cd "$(dirname "$0")/.."

most_bytes=6000000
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

for scene in scenes/*.yaml; do
    name=$(basename "$scene" .yaml)
    # The README's picture gets more room than the rest.
    case $name in
    snow) longest=400 options=(--fps 20 --max-size 1.5MB) ;;
    # Every pixel of these changes in every frame.
    camera-move | mandala | word-mask) longest=160 options=(--fps 8 --gif-quality 50) ;;
    *) longest=220 options=(--fps 10 --max-size 400kB --gif-quality 70) ;;
    esac
    picture=$name.gif
    grep -q '^duration:' "$scene" || { picture=$name.png options=(); }
    IFS=x read -r width height < <("$fernfall" check "$scene" 2>&1 | grep -oE '[0-9]+x[0-9]+$')
    side=$((width > height ? width : height))
    size=$((width * longest / side))x$((height * longest / side))
    "$fernfall" render "$scene" --size "$size" -o "$folder/$picture" "${options[@]}"
    summary=$(sed -n '1s/^# //p' "$scene")
    echo "| ![$name](gallery/$picture) | [$name](../$scene): $summary |" >>"$page"
done

bytes=$(cat "$folder"/* | wc -c)
echo "$folder: $bytes bytes"
((bytes < most_bytes)) || { echo "That is over the budget of $most_bytes." >&2; exit 1; }
