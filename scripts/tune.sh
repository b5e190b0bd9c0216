#!/usr/bin/env bash
# Synthesises scenes/tune.mp3: four bars at 120 beats a minute. Needs ffmpeg.
set -euo pipefail
cd "$(dirname "$0")/.."

# Each voice is a formula of the time. `mod` gives the time since its last note began.
kick='0.8*sin(2*PI*(48*mod(t,0.5)+3.2*(1-exp(-28*mod(t,0.5)))))*exp(-11*mod(t,0.5))'
snare='0.32*(2*random(0)-1)*exp(-24*mod(t+0.5,1))'
hat='0.06*(2*random(1)-1)*exp(-90*mod(t+0.25,0.5))'
# In semitones above A: the roots of A minor, F, C and G, with an arpeggio on each.
root='(-4*between(t,2,4)+3*between(t,4,6)-2*gt(t,6))'
step='mod(floor(4*t),4)'
note="($root+(3+gt(t,2))*eq($step,1)+7*eq($step,2)+12*eq($step,3))"
phase="2*PI*440*pow(2,$note/12)*mod(t,0.25)"
bell="0.2*(sin($phase)+0.3*sin(2*$phase))*exp(-12*mod(t,0.25))*min(1,200*mod(t,0.25))"
bass="0.13*sin(2*PI*110*pow(2,$root/12)*mod(t,2))*min(1,30*min(mod(t,2),2-mod(t,2)))"

ffmpeg -v error -y -f lavfi -i "aevalsrc='0.7*($kick+$snare+$hat+$bell+$bass)':d=8:s=44100" \
    -map_metadata -1 -fflags +bitexact -b:a 64k scenes/tune.mp3
