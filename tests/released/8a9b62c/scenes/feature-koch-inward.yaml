size: 96x96
layers:
  - {type: koch, shape: {sides: 5}, direction: inward, depth: 2, stroke: gold}
