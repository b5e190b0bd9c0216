# The fern's four knobs, one at a time: stem, tilt, left leaves and right leaves.
size: [640, 640]
duration: 10s
background: "#0a1420"

layers:
  - type: ifs
    system: barnsley-fern
    color: {by: map, colors: ["#ffc857", "#4cc26a", "#4fb3ff", "#ff6b8b"]}
    guides: {boxes: 0.6, labels: true}
    keyframes:    # `auto` is the map's own value
      # Widen the stem, and every stem turns into a leaf.
      - {at: 1.25s, adjust: {stem: {a: 0.2, weight: 0.04}}, ease: in-out-sine}
      - {at: 2.5s, adjust: {stem: {a: auto, weight: auto}, frond: {b: auto, c: auto}}, ease: in-out-sine}
      # The frond's b and c tilt it.
      - {at: 3.75s, adjust: {frond: {b: -0.05, c: 0.05}}, ease: in-out-sine}
      - {at: 5s, adjust: {frond: {b: auto, c: auto}, left: {scale: auto, weight: auto}}, ease: in-out-sine}
      # Shrink a side's map to pluck that side.
      - {at: 6.25s, adjust: {left: {scale: 0.08, weight: 0.01}}, ease: in-out-sine}
      - at: 7.5s
        adjust: {left: {scale: auto, weight: auto}, right: {scale: auto, weight: auto}}
        ease: in-out-sine
      - {at: 8.75s, adjust: {right: {scale: 0.08, weight: 0.01}}, ease: in-out-sine}
      - {at: 10s, adjust: {right: {scale: auto, weight: auto}}, ease: in-out-sine}
