size: 96x96
layers: [{type: shape, box: 0.55, position: [0.5, 0.35], fill: "hsl(120 * i, 100%, 50%)", blend: add, repeat: {count: 3, rotate: 120}}]
