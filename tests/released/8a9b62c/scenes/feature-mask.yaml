size: 96x96
layers: [{type: ifs, system: sierpinski, color: {by: map}, mask: {type: shape, box: 0.7, blur: 2}}]
