# Add a fourth map, and Sierpinski's triangle fills in to a square.
size: [600, 600]
duration: 3s
loop: bounce
background: "#0c0f1d"

layers:
  - type: ifs
    box: [0.84, 0.84]
    color: {by: address, colors: ["#ff4f7b", "#ffd23f", "#35c4ff", "#7ce38b"]}
    system:
      - {scale: 0.5, translate: [0, 0]}
      - {scale: 0.5, translate: [0.5, 0]}
      - {scale: 0.5, translate: [0.25, 0.5]}
    keyframes:            # the top map splits in two, one for each upper corner
      - {at: 90%, system: square, ease: in-out-sine}
