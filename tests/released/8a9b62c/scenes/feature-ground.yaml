size: 96x96
background: {gradient: [navy, teal]}
layers:
  - {type: ground, height: 0.4}
