size: 120x120
background: black
layers:
  - {type: lsystem, system: oak, depth: 5.5, stroke: {by: tips}, stroke_width: 7, taper: 0.85}
