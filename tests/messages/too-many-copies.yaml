layers:
  - {type: group, repeat: 1000, layers: [{type: ifs, rotation: i, repeat: 1000}]}
  - {type: snow, count: 100000, repeat: {count: 10, rotate: 5}}
  - {type: koch, blur: 5000}
