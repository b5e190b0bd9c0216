size: 96x96
layers: [{type: sky, stars: {count: 30, size: 3}, moon: {size: 30, phase: 0.3, position: [0.6, 0.4]}}]
