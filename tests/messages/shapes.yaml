layers:
  - {type: koch, shape: [[0, 0], [1, 1], [0, 0]]}
  - {type: koch, shape: {sides: 2}, generator: [[0, 0], [0.5, 2], [1, 0]]}
