size: 96x96
layers: [{type: ifs, system: christmas-tree, fit: stretch, snow_cover: 0.8}]
