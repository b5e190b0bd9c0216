# Calm, a gust that bends the trees, and calm again.
size: [800, 520]
duration: 8s
background: {gradient: ["#080f2c", "#4a6699"]}
vars: {gust: 0}
keyframes:
  - {at: 1s, vars: {gust: 0}}
  - {at: 3.5s, vars: {gust: 1}, ease: in-out-sine}
  - {at: 7s, vars: {gust: 0}, ease: in-out-sine}

# Keys that begin with x- are ignored, so they can hold what layers share.
x-tree: &tree
  type: ifs
  system: christmas-tree
  fit: stretch
  samples: 3e6              # a tree that moves is drawn anew in every frame: spare some work
  view: [-1, 0, 1, 10]      # a fixed view, so that the trunk stays put
  adjust: {crown: {b: 0.006 * gust}}    # leaning the crown's map a little bends the whole tree
  snow_cover: 0.5 - 0.3 * gust          # the wind blows some of it off

layers:
  - {type: snow, name: distance, count: 160 + 540 * gust, size: [2, 6], speed: 50 + 60 * gust,
     wind: 8 + 320 * gust, color: "#d5e0ffcc"}
  - {type: sky, stars: 90, moon: {position: [0.86, 0.18], phase: 0.8, rotation: 20}}

  - {type: ground, name: hill, height: 0.2, drifts: 1, color: "#bccbee"}
  - {<<: *tree, name: small, box: [0.2, 0.42], position: [0.68, 0.7], stand_on: hill, color: "#2b6f62"}

  - {type: ground, name: field, height: 0.1, drifts: 1}
  - {<<: *tree, name: tree, box: [0.36, 0.76], position: [0.36, 0.5], stand_on: field, color: "#23864a",
     garland: {turns: 3.5}, ornaments: 20, lights: 40, star: true}

  - {type: snow, name: flakes, count: 40 + 90 * gust, size: [4, 22], speed: 80 + 110 * gust,
     wind: 15 + 545 * gust, spin: 45 + 195 * gust}
