# Three maps applied again and again turn any shape into Sierpinski's triangle.
size: [640, 576]
duration: 7s
loop: false
background: "#0c0f1d"

layers:
  - type: ifs
    system: sierpinski
    fit: stretch
    box: [0.9, 0.866]
    style: iterate
    start: box            # or cloud, or any polygon: the end is the same
    color: {by: map, colors: ["#ff4f7b", "#ffd23f", "#35c4ff"]}
    depth: 0
    keyframes:
      - {at: 1.2s, depth: 1, ease: in-out-cubic}
      - {at: 2.4s, depth: 2, ease: in-out-cubic}
      - {at: 3.6s, depth: 3, ease: in-out-cubic}
      - {at: 4.8s, depth: 4, ease: in-out-cubic}
      - {at: 5.9s, depth: 5, ease: in-out-cubic}
      - {at: 7s, depth: 6, ease: in-out-cubic}
