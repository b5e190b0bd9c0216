size: 96x96
layers: [{type: koch, depth: 3, draw: 0.6}]
