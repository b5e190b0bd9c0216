size: 96x96
layers: [{type: koch, depth: 2, blur: 3}]
