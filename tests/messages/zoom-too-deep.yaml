layers: [{type: ifs, system: sierpinski, focus: [2, 0], zoom: 1e18}]
