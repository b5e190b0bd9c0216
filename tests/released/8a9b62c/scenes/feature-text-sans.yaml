size: 96x96
layers: [{type: text, text: "θ²\n√3", font: sans, weight: 800, size: 36, anchor: top-left, position: [0.1, 0.1]}]
