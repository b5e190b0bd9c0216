# A decorated fractal Christmas tree on a snowy night.
size: [720, 720]
fps: 25
duration: 6s
background: {gradient: ["#040820", "#0f2152", "#27478a", "#7d9bd0"]}

# Keys that begin with x- are ignored, so they can hold what layers share.
x-tree: &tree
  type: ifs
  system: christmas-tree
  fit: stretch            # at its true proportions this tree is a needle

layers:
  # Fine, distant snow, behind everything.
  - {type: snow, name: distance, count: 130, size: [2, 6], speed: 42, sway: 9, color: "#cfdcffbb",
     wind: 10 + 10 * wave(1)}

  - {type: sky, stars: 150, moon: {position: [0.83, 0.17], size: 80}}

  # A far wood, behind a hill.
  - <<: *tree
    name: wood
    repeat: 12
    position: [0.01 + 0.056 * i + 0.37 * floor(i / 6), 0.765]
    box: [0.11, 0.15 + 0.11 * random()]
    color: hsl(218, 50%, 24 + 9 * mod(i, 2)%)
    foliage: 0
    tone: flat
    snow_cover: 0.3
  - {type: ground, name: hill, height: 0.22, drifts: 1, color: "#9db5e4"}
  - {type: ground, name: ground, height: 0.16, drifts: 2}

  - <<: *tree
    name: tree
    seed: 1
    box: [0.68, 0.76]
    position: [0.47, 0.5]
    stand_on: ground
    color: "#1f7d46"
    snow_cover: 0.5
    garland: true
    ornaments: {count: 30, colors: ["#e0263c", "#f7b733", "#e0263c", "#4aa3ee"]}
    lights: 64
    star: true

  # Large Koch flakes, close to the eye.
  - {type: snow, name: flakes, count: 42, size: [4, 28], speed: 100, wind: 25 + 25 * wave(1)}
