duration: 4s
layers:
  - type: text
    position: [600, 0.5]
    font: Arial
    keyframes: [{time: 2s, easing: ease-in}]
