size: 96x96
layers: [{type: group, rotation: 20, scale: [0.8, -0.6], layers: [{type: ground}, {type: ifs}, {type: text, text: Up, size: 30}]}]
