duration: 4s
vars: {gap: 1 / (t - 3)}
layers:
  - {type: koch, rotation: 10 / (t - 1.2), opacity: wave(1), depth: 4 + gap}
  - {type: snow, count: 100 * random(), color: "hsl(log(2 - t), 50%, 50%)"}
  - {type: shape, stroke_width: 5 - 2 * i, repeat: 4}
