size: 160x100
background: black
layers:
  - {type: ifs, system: {text: "FERN\n27"}, color: white}
