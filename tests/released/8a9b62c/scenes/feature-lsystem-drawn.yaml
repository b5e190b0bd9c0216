size: 120x120
background: black
layers:
  - {type: lsystem, system: snowflake, depth: 2, stroke: {by: path}, stroke_width: 3, fill: navy, draw: 0.9}
