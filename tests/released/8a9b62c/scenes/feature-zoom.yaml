size: 96x96
layers:
  - {type: ifs, system: levy-curve, focus: [0.5, 0.5], zoom: 1e9}
