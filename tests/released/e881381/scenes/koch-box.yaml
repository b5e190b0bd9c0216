# Koch's step on a box: outward in gold, and inward in coral.
size: [720, 600]
duration: 4s
loop: bounce
background: "#151026"

x-box: &box
  type: koch
  shape: box
  view: [-0.3, -0.6, 2.3, 1.6]    # the same view for both, so that they share their corners
  depth: 0
  keyframes:
    - {at: 90%, depth: 5, ease: in-out-sine}

layers:
  - {<<: *box, direction: outward, fill: "#ffc85738", stroke: "#ffc857"}
  - {<<: *box, direction: inward, fill: "#ff6b8b70", stroke: "#ff9db1"}
