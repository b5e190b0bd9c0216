# An upright card for a phone: the snow settles, the garland winds on, and the star is lit.
size: [540, 900]
duration: 8s
loop: false
background: {gradient: ["#0d0628", "#33175c", "#93407c", "#f0a07c"]}

layers:
  - {type: sky, stars: {count: 150, height: 0.7}}
  - {type: snow, name: distance, count: 110, size: [2, 6], speed: 45, color: "#ffe3f0bb"}
  - {type: ground, height: 0.15, drifts: 2, color: "#fdeeff"}

  - type: ifs
    name: tree
    system: christmas-tree
    fit: stretch
    box: [0.9, 0.6]
    stand_on: ground
    color: "#1d7a55"
    snow_cover: 0
    garland: {draw: 0}
    ornaments: {count: 0, colors: ["#ff5c8a", "#ffc94d", "#b98cff"]}
    lights: 0
    star: false
    keyframes:
      - {at: 1.5s, garland: {draw: 0}}
      - {at: 2.5s, snow_cover: 0.55}
      - {at: 3s, ornaments: 0, lights: 0}
      - {at: 4s, garland: {draw: 1}, ease: in-out-sine}
      - {at: 5s, ornaments: 26, lights: 60, star: false}
      - {at: 5.6s, star: true}

  - {type: text, name: greeting, text: "Happy\nHolidays", size: 78, position: [0.5, 0.145],
     color: "#fff0c9", glow: {color: "#1d0b3d", radius: 3, strength: 3},
     draw: "clamp((t - 3.5) / 3, 0, 1)"}
  - {type: snow, name: flakes, count: 26, size: [5, 22], speed: 90, wind: 12}
