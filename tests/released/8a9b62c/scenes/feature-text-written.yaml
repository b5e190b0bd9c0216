size: 96x96
layers: [{type: text, text: Fern, size: 42, draw: 0.55}]
