# A fir in three dimensions turns once in the falling snow.
size: [720, 720]
fps: 25
duration: 6s
background: {gradient: ["#040820", "#0f2152", "#27478a", "#7d9bd0"]}

layers:
  - {type: snow, name: distance, count: 130, size: [2, 6], speed: 42, sway: 9, color: "#cfdcffbb",
     wind: 10 + 10 * wave(1)}
  - {type: sky, stars: 150, moon: {position: [0.15, 0.16], size: 74}}

  # A far wood, behind a hill.
  - type: ifs3d
    name: wood
    repeat: 10
    position: [0.01 + 0.062 * i + 0.42 * floor(i / 5), 0.71]
    box: [0.2, 0.15 + 0.1 * random()]
    yaw: 360 * random(2)
    color: hsl(214, 48%, 36 + 7 * mod(i, 2)%)
    foliage: 0.3
    snow_cover: 0.5
    light: {color: "#8fa8dc", ambient: 0.35}
  - {type: ground, name: hill, height: 0.25, drifts: 1, color: "#9db5e4"}
  - {type: ground, name: ground, height: 0.17, drifts: 1}

  - type: ifs3d
    name: tree
    system: fir
    seed: 1
    box: 0.79
    stand_on: ground
    yaw: 360 * u
    light: {color: "#e4ecff"}
    color: "#35a257"
    snow_cover: 0.3
    garland: true
    ornaments: {count: 56, colors: ["#e0263c", "#f7b733", "#e0263c", "#4aa3ee"]}
    lights: {count: 130, size: 10, twinkle: 0.55, colors: "#ffc45e"}
    star: true

  - {type: snow, name: flakes, count: 42, size: [4, 28], speed: 100, wind: 25 + 25 * wave(1)}
