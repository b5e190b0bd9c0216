#!/usr/bin/env bash
# Renders the latest release's scenes with its binary and with this build. Fails if a frame with no
# flame differs at all, or if an example takes over 1.1 times the time or the memory. Needs GNU time.
# Usage: scripts/compare-with-release.sh [SCENE...]
set -euo pipefail
cd "$(dirname "$0")/.."

release=8a9b62c
most=1.1
rounds=${ROUNDS:-5}
declare -A binary=([ours]=target/release/fernfall [theirs]=target/released/$release/release/fernfall)
[[ -x ${binary[theirs]} ]] || scripts/build-release.sh "$release"
cargo build --release --locked
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Usage: render SIDE SCENE ENDING. Adds its peak memory to that side's log.
render() {
    command time -a -o "$scratch/$1.kilobytes" -f %M "${binary[$1]}" render --quiet "$2" -o "$scratch/$1.$3"
}

# Usage: ratio MEASURE. Each side keeps its least, since noise only adds.
ratio() {
    for side in ours theirs; do sort -n "$scratch/$side.$1" | sed -n 1p; done |
        xargs | awk '{ printf "%.2f", $1 / $2 }'
}

(($#)) || set -- "tests/released/$release"/scenes/*.yaml
status=0
printf '| Scene | Frames | Time | Memory |\n| --- | --- | --- | --- |\n'
for scene; do
    # An APNG is lossless, and says nothing of the build that wrote it.
    for side in ours theirs; do render "$side" "$scene" apng; done
    frames=same
    if grep -q 'type: flame' "$scene"; then
        # Its grain differs. The tests hold it to its error.
        frames=other-grain
    elif ! cmp -s "$scratch"/{ours,theirs}.apng; then
        frames=DIFFERENT status=1
    fi
    rm "$scratch"/*
    name=$(basename "$scene" .yaml)
    # These are over in milliseconds.
    [[ $name != feature-* ]] || { echo "| $name | $frames | | |" && continue; }

    for ((round = 0; round < rounds; round++)); do
        for side in ours theirs; do
            start=$(date +%s%N)
            render "$side" "$scene" gif
            echo $(($(date +%s%N) - start)) >>"$scratch/$side.nanoseconds"
        done
    done
    time=$(ratio nanoseconds) memory=$(ratio kilobytes)
    awk "BEGIN { exit !($time <= $most && $memory <= $most) }" || status=1
    echo "| $name | $frames | $time | $memory |"
done
exit "$status"
