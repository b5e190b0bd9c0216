layers:
  - {type: ground, name: field}
  - {type: ifs, name: fern, stand_on: feild}
  - {type: ifs, stand_on: fern, style: dots, snow_cover: 1}
  - {type: text, text: Hi, font: serif, weight: thin}
