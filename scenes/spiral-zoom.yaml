# An endless zoom into a spiral of spirals: it turns as its main map does, so the loop has no seam.
size: [720, 720]
duration: 6s
background: "#070a1c"

layers:
  - type: ifs
    system:
      - {name: turn, scale: 0.95, rotate: 17, weight: 0.92}
      - {scale: 0.155, translate: [1, 0], weight: 0.04}
      - {scale: 0.155, translate: [-1, 0], weight: 0.04}
    zoom: {endless: turn, times: 8}
    color: {by: height, colors: ["#ff5fa2", "#ffc857", "#5ad1e6"]}
