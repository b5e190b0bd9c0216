size: 120x120
duration: 1s
loop: false
background: black
layers:
  - {type: flame, flame: barnsley-fern, palette: meadow, keyframes: [{at: 1s, flame: swirl, spin: 30}]}
