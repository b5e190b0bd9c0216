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
      - {type: sky, stars: 120, moon: {position: [0.89, 0.15], size: 62}}
      - {type: ground, name: hills, height: 0.2, drifts: 1, color: "#a9bde6"}
      - {<<: *tree, name: forest, color: "#1d5060", position: [0.52, 0.72], repeat: {count: 6, translate: [0.087, 0]},
         box: [0.12, 0.2 + 0.1 * random()], stand_on: hills, snow_cover: 0.4}
      - {type: ground, name: field, height: 0.09, drifts: 1}
      - {<<: *tree, name: tree, color: "#2b9150", box: [0.36, 0.78], position: [0.3, 0.53], stand_on: field,
         snow_cover: 0.4, garland: {turns: 3.5}, ornaments: 24, lights: 50, star: true}
      - {type: text, text: "Season’s\nGreetings", size: 66, position: [0.69, 0.38], glow: "#ffb02e50",
         draw: "clamp((t - 4) / 2.6, 0, 1)"}
      - {type: snow, count: 130, size: [2, 12], speed: 45, wind: 10}
