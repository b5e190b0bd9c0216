# The tree close up, with twinkling coloured lights.
size: [600, 800]
duration: 4s
background: {gradient: ["#170a24", "#43142f", "#6e2632"]}

layers:
  - {type: ground, height: 0.13, drifts: 2, color: "#fff0ea"}

  - type: ifs
    name: tree
    system: christmas-tree
    fit: stretch
    box: [0.84, 0.83]
    position: [0.5, 0.53]
    color: "#278a4c"
    ornaments: {count: 34, colors: ["#f2b632", "#d9233b", "#f3ead8"]}
    lights: {count: 90, colors: ["#ffd27a", "#ff7a6b", "#7ac8ff", "#ffd27a", "#b9ff8a"]}
    star: true

  - {type: ground, height: 0.066, drifts: 1, color: "#fff0ea"}
