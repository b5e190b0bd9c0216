# A card with a greeting: change the words and the colours, and send it.
size: [900, 600]
duration: 6s
background: {gradient: ["#04161f", "#0c3a4a", "#2b7080"]}

layers:
  - type: snow
    name: distance
    count: 200
    size: [2, 6]
    speed: 42
    wind: 10
    color: "#d4f1f7b8"

  - {type: ground, height: 0.19, drifts: 2}

  - type: ifs
    name: tree
    system: christmas-tree
    fit: stretch
    box: [0.42, 0.78]
    position: [0.25, 0.53]
    color: "#2b9150"
    ornaments: {count: 28, colors: [crimson, "#f7b733", ivory]}
    lights: 54
    star: true

  - {type: ground, height: 0.092, drifts: 1}

  - type: text
    name: greeting
    text: "Merry\nChristmas"
    size: 98
    position: [0.69, 0.35]
    color: "#ffe2a0"
    glow: "#ffb02e40"

  - type: text
    name: wishes
    text: and a happy new year
    size: 36
    position: [0.69, 0.6]
    color: "#e3f4f7"

  - type: snow
    name: flakes
    count: 44
    size: [4, 22]
    speed: 85
    wind: 22
