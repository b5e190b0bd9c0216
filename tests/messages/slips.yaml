duration: 4s
layers:
  - {type: text, text: Keep turning, and plot the height.}
  - {type: shape, box: 0.1 * wave(1), fill: "hsl((60 - 300 * u) 50% 50%)", vars: {k: j + 1, t: 2}}
  - {type: shape, shape: {plot: 1 / x, x: [-1, 1]}}
