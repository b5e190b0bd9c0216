# A card with a greeting: change the words and the colours, and send it.
size: [900, 600]
duration: 6s
background: {gradient: ["#03131c", "#0a3545", "#35808c"]}

layers:
  - {type: snow, name: distance, count: 140, size: [2, 6], speed: 42, wind: 10, color: "#d4f1f7b8"}
  - {type: sky, stars: 130}
  - {type: ground, height: 0.2, drifts: 2}

  - type: ifs
    name: tree
    system: christmas-tree
    fit: stretch
    box: [0.43, 0.75]
    position: [0.25, 0.5]
    stand_on: ground
    color: "#2b9150"
    snow_cover: 0.4
    garland: {turns: 3.5}
    ornaments: {count: 24, colors: [crimson, "#f7b733", ivory]}
    lights: 54
    star: true

  - type: text
    name: greeting
    text: "Merry\nChristmas"
    size: 92
    position: [0.7, 0.34]
    color: "#ffe2a0"
    glow: &shadow {color: "#06202b", radius: 3, strength: 3}   # so that it reads on a pale sky too

  - type: text
    name: wishes
    text: AND A HAPPY NEW YEAR
    font: sans
    weight: medium
    size: 27
    position: [0.7, 0.585]
    color: "#e3f4f7"
    glow: *shadow

  - {type: snow, name: flakes, count: 36, size: [4, 22], speed: 85, wind: 22}
