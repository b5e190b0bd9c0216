# The chaos game: jump halfway to a random corner, and Sierpinski's triangle appears.
size: [640, 576]
duration: 6s
loop: false
background: "#0c0f1d"

layers:
  - type: ifs
    system: sierpinski
    fit: stretch
    box: [0.9, 0.866]
    style: dots
    color: {by: map, colors: ["#ff4f7b", "#ffd23f", "#35c4ff"]}   # the corner jumped towards
    points: 1
    dot_size: 2
    keyframes:
      - {at: 100%, points: 40000, ease: in-cubic}
