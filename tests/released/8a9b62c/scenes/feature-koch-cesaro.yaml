size: 96x96
layers:
  - {type: koch, shape: segment, angle: 85, depth: 3, stroke_width: 1}
