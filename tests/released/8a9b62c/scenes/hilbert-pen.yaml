# Hilbert's curve draws itself, and then folds twice more to fill its square.
size: [600, 600]
duration: 9s
loop: false
background: "#0b0d1e"

layers:
  - type: lsystem
    system: hilbert
    box: 0.86
    stroke: ["#ffc94a", "#ff5277", "#9a6bff", "#35cdf2"]
    depth: 4
    stroke_width: 14
    draw: 0.004
    keyframes:
      - {at: 4.6s, draw: 1, ease: in-out-sine}
      - {at: 5s, depth: 4, stroke_width: 14}
      - {at: 6.6s, depth: 5, stroke_width: 7.5, ease: in-out-sine}
      - {at: 8.2s, depth: 6, stroke_width: 4, ease: in-out-sine}
