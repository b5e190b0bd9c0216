# The tree close up, with twinkling coloured lights.
size: [600, 800]
duration: 4s
background: {gradient: ["#170a24", "#43142f", "#8a3438"]}

layers:
  - {type: ground, height: 0.13, drifts: 2, color: "#fff0ea"}

  - type: ifs
    name: tree
    system: christmas-tree
    fit: stretch
    box: [0.88, 0.8]
    stand_on: ground
    color: "#278a4c"
    garland: {color: "#e4e9f2", turns: 5}
    ornaments: {count: 34, colors: ["#f2b632", "#d9233b", "#f3ead8"]}
    lights: {count: 90, colors: ["#ffd27a", "#ff7a6b", "#7ac8ff", "#ffd27a", "#b9ff8a"]}
    star: true
