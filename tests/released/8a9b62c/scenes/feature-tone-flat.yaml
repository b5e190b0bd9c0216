size: 96x96
layers:
  - {type: ifs, tone: flat}
