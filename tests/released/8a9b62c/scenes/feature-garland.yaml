size: 96x96
layers: [{type: ifs, system: christmas-tree, fit: stretch, garland: {turns: 3, width: 6}}]
