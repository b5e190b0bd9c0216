size: 96x96
layers:
  - {type: ifs, color: {by: density}}
