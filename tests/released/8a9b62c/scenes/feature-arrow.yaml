size: 96x96
layers: [{type: shape, box: 0.7, arrow: both, draw: 0.7}]
