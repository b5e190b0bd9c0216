duration: 2s
layers:
  - {type: snow, keyframes: [{at: 2s, wind: 50}]}
  - {type: koch, name: lost, position: [3, 3]}
  - {type: ifs, system: sierpinski, focus: [1, 0.3], zoom: 100}
  - {type: ifs, depth: 3}
