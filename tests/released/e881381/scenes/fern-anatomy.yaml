# The fern is four copies of itself: watch each map carry it to its place.
size: [640, 640]
duration: 5s
background: "#0a1420"

layers:
  - type: ifs
    system: barnsley-fern
    style: iterate
    start: attractor
    color: {by: map, colors: ["#ffc857", "#4cc26a", "#4fb3ff", "#ff6b8b"]}
    depth: 0
    keyframes:    # one whole step brings the attractor back to itself, so the loop joins
      - {at: 1s, depth: 0}
      - {at: 4.5s, depth: 1, ease: in-out-sine}

  - {type: text, text: stem, size: 30, position: [0.13, 0.66], color: "#ffc857"}
  - {type: text, text: frond, size: 30, position: [0.13, 0.73], color: "#4cc26a"}
  - {type: text, text: left, size: 30, position: [0.13, 0.8], color: "#4fb3ff"}
  - {type: text, text: right, size: 30, position: [0.13, 0.87], color: "#ff6b8b"}
