layers:
  - {type: ifs, style: dots, points: 20000000, dot_size: 500}
