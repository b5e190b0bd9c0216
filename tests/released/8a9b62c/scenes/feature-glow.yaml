size: 96x96
layers: [{type: ifs, color: {by: height}, box: 0.7, glow: {radius: 5, strength: 2}}]
