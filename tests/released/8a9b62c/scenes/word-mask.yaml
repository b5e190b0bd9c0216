# Words as a mask: a morphing fern shines through the letters.
size: [800, 400]
duration: 6s
background: "#07131a"

x-morph: &morph
  type: ifs
  system: barnsley-fern
  fit: stretch
  box: [0.62, 2.3]
  rotation: -90
  exposure: 1.8
  keyframes:
    - {at: 2s, system: cyclosorus, ease: in-out-sine}
    - {at: 4s, system: culcita, ease: in-out-sine}
    - {at: 6s, system: barnsley-fern, ease: in-out-sine}

layers:
  - {<<: *morph, name: outside, color: "#12303a"}
  - type: group
    name: inside
    mask: {type: text, text: Ferns, size: 300}
    layers:
      - {type: shape, shape: rectangle, box: 1, fill: {gradient: ["#16795f", "#1c6fa8"], angle: 90}}
      - {<<: *morph, color: {by: height, colors: ["#b6ff7a", "#fff6b0", "#ffc46b"]}}
