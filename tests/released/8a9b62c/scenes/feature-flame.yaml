size: 120x120
background: black
layers:
  - {type: flame, flame: rosette}
