size: 96x96
layers: [{type: koch, box: 0.25, position: [0.5, 0.18], fill: "hsl(40 * i, 80%, 60%)", repeat: {count: 9, rotate: 45, scale: 0.92}}]
