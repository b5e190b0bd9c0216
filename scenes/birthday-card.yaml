# A birthday card: a tree in blossom, balloons and confetti. Put in a name of your own.
size: [900, 600]
duration: 6s
background: {gradient: ["#8fd0f5", "#d9f0fb", "#fff1d8"]}

layers:
  - type: group
    name: balloons
    repeat: 7
    # Each rises from behind the hill and leaves at the top, once in a loop.
    position: ["0.06 + 0.148 * i + 0.012 * wave(1, random())", "1.2 - 1.45 * mod(0.43 * i + u, 1)"]
    rotation: 6 * wave(2, random())
    scale: 0.6 + 0.3 * random(1)
    opacity: 0.55
    layers:
      - {type: shape, shape: {svg: "M0 0C6 12 -6 24 0 40"}, box: 0.16, position: [0.5, 0.665],
         stroke: "#7c8794", stroke_width: 1.5}
      - {type: shape, fit: stretch, box: [0.095, 0.175], fill: "hsl(340 + 53 * i, 85%, 62%)"}

  - {type: ground, name: hill, height: 0.2, drifts: 1, color: "#a9d68c"}

  - type: lsystem
    name: tree
    seed: 3
    system:
      axiom: FX
      angle: 15
      rules:
        - X (2) → [++@0.74FX][-@0.8FX]
        - X (2) → [+@0.8FX][--@0.74FX]
        - X (1) → [++@0.68FX][@0.78FX][---@0.64FX]
    heading: 90
    depth: 11
    box: [0.47, 0.84]
    position: [0.255, 0.61]
    stroke: {by: tips, colors: ["#4a3222", "#553a26", "#6b4636", "#b0506e", "#f0709f", "#ffb3cf"]}
    stroke_width: 24
    taper: 0.92
    lean: 0.7 * wave(2)

  - {type: ground, name: meadow, height: 0.12, drifts: 2, color: "#7cbb5e"}

  - type: shape
    name: confetti
    shape: rectangle
    repeat: 60
    box: [0.013, 0.011]
    position: ["random(1) + 0.015 * wave(2, random(2))", "1.1 * mod(random(3) + u, 1) - 0.05"]
    rotation: 360 * (random(4) + 2 * u)
    fill: hsl(360 * random(5), 85%, 58%)

  - {type: text, name: greeting, text: "Happy\nBirthday", size: 96, box: [0.48, 0.44],
     position: [0.73, 0.37], color: "#c2255c"}
  - {type: text, name: wish, text: with love from us all, size: 36, box: [0.48, 0.12],
     position: [0.73, 0.65], color: "#3d4f6b"}
