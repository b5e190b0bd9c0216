size: 96x96
layers:
  - {type: ifs, system: sierpinski, style: dots, points: 800, color: {by: map}}
