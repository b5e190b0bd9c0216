#!/usr/bin/env bash
# Installs the oldest ffmpeg that is supported and the newest, for the tests of video formats,
# and actionlint. They come from conda-forge, through micromamba, and go in target/tools.
set -euo pipefail
cd "$(dirname "$0")/.."

install() {
    local folder="$PWD/target/tools/$1"
    if [[ ! -x "$folder/bin/${2%=*}" ]]; then
        micromamba create --yes --quiet --prefix "$folder" \
            --override-channels --channel conda-forge "$2"
    fi
}

install ffmpeg-old "ffmpeg=4.4"
install ffmpeg-new ffmpeg
install actionlint actionlint
