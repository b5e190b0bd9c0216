layers:
  - {type: ifs, name: fern}
  - {type: text, text: tip, plane: fren}
  - {type: shape, plane: tree}
