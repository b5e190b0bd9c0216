# An L-system grows into a tree, and sways in the wind. Another `seed` grows another tree.
size: [640, 640]
duration: 8s
loop: false
background: {gradient: ["#7fb8ec", "#cfe6f7", "#fdf1d6"]}

layers:
  - {type: ground, name: hill, height: 0.17, drifts: 1, color: "#a5cf8a"}

  - type: lsystem
    system:
      axiom: FX
      angle: 15
      # Three ways to fork, chosen by their weights. `@0.8` shortens the step.
      rules:
        - X (2) → [++@0.74FX][-@0.8FX]
        - X (2) → [+@0.8FX][--@0.74FX]
        - X (1) → [++@0.68FX][@0.78FX][---@0.64FX]
    heading: 90
    box: [0.92, 0.86]
    position: [0.5, 0.51]
    stroke: {by: tips, colors: ["#4a3222", "#553a26", "#5d4529", "#5a5a2a", "#3c8a36", "#8fcf4a"]}
    taper: 0.88
    lean: 1.1 * wave(3) + 0.5 * wave(7)
    depth: 0
    stroke_width: 7
    keyframes:
      - {at: 5s, depth: 11, stroke_width: 24, ease: out-sine}

  - {type: ground, height: 0.1, drifts: 2, color: "#74b456"}
