# A camera starts close on the star, and draws back through the whole scene.
size: [720, 480]
duration: 7s
fps: 20
loop: false
background: {gradient: ["#050a24", "#2c4a86"]}
vars: {away: 0}
keyframes: [{at: 0.4s, vars: {away: 0}}, {at: 5.4s, vars: {away: 1}, ease: in-out-sine}]

x-tree: &tree {type: ifs, system: christmas-tree, fit: stretch}
layers:
  - type: group
    name: camera
    scale: 7 ^ (1 - away)             # a power zooms at a steady pace
    about: [0.3, 0.14]                # the star…
    position: ["mix(0.5, 0.3, away)", "mix(0.35, 0.14, away)"]   # …and where it is on screen
    rotation: 9 * (1 - away)
    layers:
      - {type: shape, name: moon, box: 0.13, position: [0.89, 0.14], fill: "#fdf3cf", glow: "#9db8ff"}
      - {<<: *tree, name: forest, color: "#16404d", position: [0.52, 0.72], repeat: {count: 6, translate: [0.087, 0]},
         box: [0.12, 0.22 + 0.1 * random()]}
      - {type: ground, height: 0.2, drifts: 2}
      - {<<: *tree, name: tree, color: "#2b9150", box: [0.36, 0.78], position: [0.3, 0.53],
         ornaments: 26, lights: 50, star: true}
      - {type: ground, height: 0.085, drifts: 1}
      - {type: text, text: "Season’s\nGreetings", size: 66, position: [0.69, 0.38], glow: "#ffb02e50",
         draw: "clamp((t - 4) / 2.6, 0, 1)"}
      - {type: snow, count: 130, size: [2, 12], speed: 45, wind: 10}
