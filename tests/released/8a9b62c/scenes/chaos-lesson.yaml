# A lesson on the chaos game, with a live counter and captions that come and go.
size: [720, 720]
duration: 14s
loop: false
background: "#0c0f1d"
vars: {power: 0, n: floor(10 ^ power)}
keyframes: [{at: 3.5s, vars: {power: 0}}, {at: 11.5s, vars: {power: 5}}]

x-caption: &caption {type: text, font: sans, size: 30, position: [0.5, 0.075], fade: 0.5s}
layers:
  - {type: shape, plane: game, shape: [[0, 0], [1, 0], [0.5, 1]], stroke: "#7784b8", dash: [2, 7],
     stroke_width: 2, draw: "smoothstep(0.5, 2.5, t)", until: 9s, fade: 2s}
  - type: ifs
    name: game
    system: [[0.5, 0, 0, 0.5, 0, 0], [0.5, 0, 0, 0.5, 0.5, 0], [0.5, 0, 0, 0.5, 0.25, 0.5]]
    fit: stretch
    box: [0.78, 0.675]
    style: dots
    points: n
    dot_size: max(1.3, 11 / 1.7 ^ power)
    color: {by: map, colors: ["hsl(345, 100%, 65%)", "hsl(105, 75%, 62%)", "hsl(225, 100%, 70%)"]}
    from: 3.5s
  - {type: shape, name: corners, plane: game, position: ["mod(i, 1.5)", floor(i / 2)], repeat: 3,
     fill: "hsl(345 + 120 * i, 100%, 68%)", box: 0.03, glow: true, from: 0.3 * i, fade: 0.4s}

  - {<<: *caption, text: Take three corners., from: 0, until: 3.3s}
  - {<<: *caption, text: "Jump halfway to a random one. Mark it.", from: 3.3s, until: 7s}
  - {<<: *caption, text: "Again, and again…", from: 7s, until: 10.5s}
  - {<<: *caption, text: "Chance draws Sierpiński’s triangle.", from: 10.5s, color: gold}
  - {type: text, template: "points: {n:,}", font: sans, size: 28, anchor: left, position: [0.11, 0.925], from: 3.5s, fade: 0.3s}
