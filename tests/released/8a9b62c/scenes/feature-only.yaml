size: 96x96
layers: [{type: ifs, only: [left, 4], color: {by: map}}]
