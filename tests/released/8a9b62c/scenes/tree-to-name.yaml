# The tree becomes a word, in which every stroke is the whole word again.
size: [720, 540]
duration: 5s
loop: bounce
background: {gradient: ["#050a22", "#1b2f63"]}

layers:
  - type: ifs
    system: christmas-tree
    fit: stretch
    box: [0.48, 0.86]
    color: "#3fbf6a"
    foliage: 0
    exposure: 1.6
    keyframes:
      - {at: 0.6s, system: christmas-tree, box: [0.48, 0.86], color: "#3fbf6a"}
      - {at: 4s, system: {text: NOEL}, box: [0.92, 0.42], color: "#ffd36b", ease: in-out-sine}
  - {type: snow, count: 70, size: [2, 9], speed: 50}
