size: 100x125
layers:
  - {type: image, file: version-1.pifs, box: 1, style: fractal, start: noise, depth: 2.5}
