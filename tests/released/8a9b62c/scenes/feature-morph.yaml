size: 96x96
duration: 1s
loop: false
layers:
  - {type: ifs, color: {by: map}, keyframes: [{at: 1s, system: sierpinski}]}
