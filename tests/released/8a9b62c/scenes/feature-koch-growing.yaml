size: 96x96
layers:
  - {type: koch, depth: 1.5}
