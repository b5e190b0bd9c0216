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
    guides: {boxes: true, labels: true}
    depth: 0
    keyframes:    # one whole step brings the attractor back to itself, so the loop joins
      - {at: 1s, depth: 0}
      - {at: 4.5s, depth: 1, ease: in-out-sine}
