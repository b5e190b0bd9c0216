# A wide banner with a moonlit wood, and a greeting in one language after another.
size: [1200, 480]
duration: 8s
background: {gradient: ["#030a1e", "#0d2a52", "#4a7fae"]}

x-tree: &tree {type: ifs, system: christmas-tree, fit: stretch}
x-words: &words {type: text, size: 88, position: [0.52, 0.34], color: "#fff0c4", fade: 0.35s,
  glow: {color: "#06142e", radius: 3, strength: 3}}
layers:
  - {type: sky, stars: 200, moon: {position: [0.9, 0.24], size: 96}}
  - {<<: *tree, name: wood, repeat: 22, foliage: 0, tone: flat, snow_cover: 0.3,
     color: "hsl(212, 55%, 21 + 9 * mod(i, 2)%)", position: [0.34 + 0.031 * i, 0.76],
     box: [0.062, 0.14 + 0.12 * random() + 0.008 * i]}
  - {type: ground, name: hills, height: 0.22, drifts: 1, color: "#9db9e2"}
  - {type: ground, name: field, height: 0.17, drifts: 2}
  - {<<: *tree, name: tree, box: [0.27, 0.76], position: [0.16, 0.5], stand_on: field, color: "#23864a",
     snow_cover: 0.45, garland: {turns: 3.5}, ornaments: 22, lights: 46, star: true}

  - {<<: *words, text: Happy New Year, from: 0s, until: 2s}
  - {<<: *words, text: Bonne année, from: 2s, until: 4s}
  - {<<: *words, text: Καλή Χρονιά, from: 4s, until: 6s}
  - {<<: *words, text: С Новым годом, from: 6s, until: 8s}
  - {type: snow, name: flakes, count: 110, size: [2, 18], speed: 70, wind: 20}
