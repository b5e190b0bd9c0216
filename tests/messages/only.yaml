layers:
  - {type: ground, name: field}
  - {type: ifs, only: [left, rigth]}
