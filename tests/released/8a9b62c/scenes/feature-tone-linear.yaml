size: 96x96
layers:
  - {type: ifs, tone: linear, exposure: 0.15}
