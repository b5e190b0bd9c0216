# Calm, a gust that bends the trees, and calm again.
size: [800, 520]
duration: 8s
background: {gradient: ["#0a1230", "#3d5686"]}

# Keys that begin with x- are ignored, so they can hold what layers share.
x-tree: &tree
  type: ifs
  system: christmas-tree
  fit: stretch
  samples: 3e6              # a tree that moves is drawn anew in every frame: spare some work
  view: [-1, 0, 1, 10]      # a fixed view, so that the trunk stays put
  keyframes:                # leaning the crown's map a little bends the whole tree
    - {at: 1s, adjust: {crown: {b: 0}}}
    - {at: 3.5s, adjust: {crown: {b: 0.006}}, ease: in-out-sine}
    - {at: 7s, adjust: {crown: {b: 0}}, ease: in-out-sine}

layers:
  - type: snow
    name: distance
    count: 160
    size: [2, 6]
    speed: 50
    wind: 8
    color: "#d5e0ffcc"
    keyframes:
      - {at: 1s, count: 160, speed: 50, wind: 8}
      - {at: 3.5s, count: 700, speed: 110, wind: 330, ease: in-out-sine}
      - {at: 7s, count: 160, speed: 50, wind: 8, ease: in-out-sine}

  - {type: ground, height: 0.21, drifts: 2}

  - {<<: *tree, name: small, box: [0.2, 0.42], position: [0.68, 0.715], color: "#2b6f62"}
  - <<: *tree
    name: tree
    box: [0.36, 0.76]
    position: [0.36, 0.52]
    color: "#23864a"
    ornaments: 22
    lights: 40
    star: true

  - {type: ground, height: 0.105, drifts: 1}

  - type: snow
    name: flakes
    count: 40
    size: [4, 22]
    speed: 80
    wind: 15
    keyframes:
      - {at: 1s, count: 40, speed: 80, wind: 15, spin: 45}
      - {at: 3.5s, count: 130, speed: 190, wind: 560, spin: 240, ease: in-out-sine}
      - {at: 7s, count: 40, speed: 80, wind: 15, spin: 45, ease: in-out-sine}
