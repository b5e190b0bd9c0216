# A bright winter morning, with a red garland and a deep fall of snow.
size: [800, 600]
duration: 6s
background: {gradient: ["#6fb1ee", "#b7dbf8", "#fdf1dc"]}

x-tree: &tree {type: ifs, system: christmas-tree, fit: stretch}
layers:
  - {type: shape, name: sun, box: 0.7, position: [0.88, 0.62],
     fill: {gradient: ["#fffef2", "#fff4c8cc", "#ffefc244", "#ffefc200"], radial: true}}
  - {<<: *tree, name: wood, repeat: 11, foliage: 0, tone: flat, snow_cover: 0.4,
     color: "hsl(204, 36%, 52 + 10 * mod(i, 2)%)", position: [0.54 + 0.045 * i, 0.75],
     box: [0.09, 0.13 + 0.1 * random() + 0.008 * i]}
  - {type: ground, name: hills, height: 0.24, drifts: 1, color: "#e2edfc"}
  - {type: ground, name: field, height: 0.18, drifts: 2, color: white}

  - <<: *tree
    name: tree
    box: [0.5, 0.77]
    position: [0.28, 0.5]
    stand_on: field
    color: "#1d7a45"
    snow_cover: 0.6
    garland: {color: "#e0263c", turns: 3.5}
    ornaments: {count: 22, colors: ["#f7b733", "#e0263c"]}
    star: {color: "#ffbe1f"}

  - {type: text, name: greeting, text: "Warm\nwishes", font: serif, weight: bold, size: 92,
     anchor: top-right, position: [0.94, 0.1], color: "#a3162b",
     glow: &halo {color: white, radius: 3, strength: 2.5}}
  - {type: text, name: wishes, text: for a bright new year, size: 34,
     anchor: top-right, position: [0.94, 0.46], color: "#17406b", glow: *halo}
  - {type: snow, name: flakes, count: 80, size: [3, 20], speed: 60, wind: 14}
