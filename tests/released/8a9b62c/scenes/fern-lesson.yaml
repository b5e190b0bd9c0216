# A lesson: how four maps make the fern. Each carries the whole of it to one of its parts.
size: [860, 640]
duration: 17s
loop: false
background: "#0a1420"

x-fern: &fern {type: ifs, box: [0.5, 0.86], position: [0.29, 0.5], view: [-3.1, -0.2, 3.3, 10.3]}
x-colors: &colors {by: map, colors: ["#ffc857", "#4cc26a", "#4fb3ff", "#ff6b8b"]}
x-name: &name {type: text, font: sans, weight: semibold, size: 25, anchor: left, fade: 0.4s}
x-rule: &rule {type: text, font: serif, italic: true, size: 23, anchor: top-left, color: "#d5deee", fade: 0.4s}
layers:
  - {<<: *fern, name: whole, color: "#33475c"}

  # One copy sets out every three seconds. `only` hides the other three.
  - <<: *fern
    name: copies
    repeat: {count: 4, delay: 3s}
    only: i + 1
    style: iterate
    start: attractor
    depth: smoothstep(1.6, 3.6, t)
    color: *colors
    guides: {boxes: "smoothstep(3.3, 3.8, t)", labels: "smoothstep(3.3, 3.8, t)"}
    from: 1.2s
    fade: 0.5s

  - {<<: *fern, name: axes, only: [], guides: {axes: true}}

  - {<<: *name, text: Four maps make the fern, from: 0, fade: 0, size: 27, color: white, position: [0.57, 0.08]}
  - {<<: *name, text: stem, color: "#ffc857", position: [0.57, 0.19], from: 1.2s}
  - {<<: *rule, text: "x′ = 0\ny′ = 0.16y", position: [0.57, 0.228], from: 1.2s}
  - {<<: *name, text: frond, color: "#4cc26a", position: [0.57, 0.365], from: 4.2s}
  - {<<: *rule, text: "x′ = 0.85x + 0.04y\ny′ = −0.04x + 0.85y + 1.6", position: [0.57, 0.403], from: 4.2s}
  - {<<: *name, text: left, color: "#4fb3ff", position: [0.57, 0.54], from: 7.2s}
  - {<<: *rule, text: "x′ = 0.2x − 0.26y\ny′ = 0.23x + 0.22y + 1.6", position: [0.57, 0.578], from: 7.2s}
  - {<<: *name, text: right, color: "#ff6b8b", position: [0.57, 0.715], from: 10.2s}
  - {<<: *rule, text: "x′ = −0.15x + 0.28y\ny′ = 0.26x + 0.24y + 0.44", position: [0.57, 0.753], from: 10.2s}
  - {<<: *name, text: Together they are the whole., weight: regular, size: 24, color: white,
     position: [0.57, 0.91], from: 13.6s}
