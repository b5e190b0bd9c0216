# Koch's step on a box: outward in fiery layers, and inward in turquoise.
size: [720, 600]
duration: 4s
loop: bounce
background: {gradient: ["#120a2e", "#2b0f45"]}

x-box: &box
  type: koch
  shape: box
  view: [-0.3, -0.6, 2.3, 1.6]    # the same view for both, so that they share their corners
  depth: 0
  keyframes:
    - {at: 90%, depth: 5, ease: in-out-sine}

layers:
  - {<<: *box, name: outward, direction: outward, repeat: {count: 5, scale: 0.86},
     fill: "hsl(46 - 17 * i, 96%, 64 - 2 * i%)", stroke: "#fff3cf", stroke_width: 1.3,
     glow: {color: "#3b0330", radius: 5, strength: 0.7}}
  - {<<: *box, name: inward, direction: inward, fill: "#14b8c4", stroke: "#e6fffd", stroke_width: 1.4,
     glow: {color: "#1c0333", radius: 6, strength: 0.8}}
