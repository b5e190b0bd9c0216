# A decorated fractal Christmas tree on a snowy night.
size: [720, 720]
fps: 25
duration: 6s
background: {gradient: ["#050a22", "#14275a", "#3a5c9c"]}

layers:
  # Fine, distant snow, behind everything.
  - type: snow
    name: distance
    count: 210
    size: [2, 7]
    speed: 48
    sway: 9
    color: "#cfdcffcc"
    keyframes:
      - {at: 3s, wind: 26, ease: in-out-sine}
      - {at: 100%, wind: 0, ease: in-out-sine}

  - {type: ground, height: 0.18, drifts: 2}

  - type: ifs
    name: tree
    system: christmas-tree
    fit: stretch          # at its true proportions this tree is a needle
    box: [0.64, 0.79]
    position: [0.5, 0.525]
    color: "#1f7d46"
    ornaments: {count: 34}
    lights: {count: 64}
    star: true

  # One more drift buries the foot of the trunk.
  - {type: ground, height: 0.088, drifts: 1}

  # Large Koch flakes, close to the eye.
  - type: snow
    name: flakes
    count: 70
    size: [4, 30]
    speed: 105
    keyframes:
      - {at: 3s, wind: 60, ease: in-out-sine}
      - {at: 100%, wind: 0, ease: in-out-sine}
