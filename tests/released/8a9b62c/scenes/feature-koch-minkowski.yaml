size: 96x96
layers:
  - {type: koch, shape: segment, generator: minkowski, depth: 2}
