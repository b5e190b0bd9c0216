# args: --set vars.sped=3
duration: 4s
vars: {speed: 1, row: 2 * i}
layers:
  - {type: koch, rotation: speed * t + row, fade: 1s, repeat: 3}
