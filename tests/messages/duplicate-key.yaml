fps: 25
layers:
  - {type: snow, color: red, colour: blue}
fps: 30
