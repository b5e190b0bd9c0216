size: 96x96
layers:
  - {type: ifs, system: sierpinski, style: iterate, start: box, depth: 1.8, color: {by: map}}
