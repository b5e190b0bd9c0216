size: 96x96
layers: [{type: ground, height: 0.5}, {type: ifs, box: 0.6, stand_on: ground}]
