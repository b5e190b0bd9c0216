size: 96x96
layers:
  - {type: ifs, system: sierpinski, style: iterate, start: triangle, depth: 1.8, color: {by: map}}
