size: 96x96
layers: [{type: ifs, system: sierpinski, box: 0.7, guides: {size: 8}}]
