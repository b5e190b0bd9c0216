size: 96x96
background: transparent
layers:
  - {type: text, text: "Noël\nΧαρά\nЁлка", size: 24, align: left, rotation: 10, glow: crimson}
