layers:
  - {type: group, repeat: 1000, layers: [{type: ifs, rotation: i, repeat: 1000}]}
