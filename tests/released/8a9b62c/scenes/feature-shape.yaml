size: 96x96
layers: [{type: shape, shape: star, corner_radius: 3, fill: {gradient: [gold, crimson], angle: 30}, stroke_width: 2, dash: 5}]
