size: 96x96
layers:
  - {type: koch, shape: {sides: 4}, generator: quadratic, depth: 2}
