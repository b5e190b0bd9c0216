size: 96x96
layers:
  - {type: ifs, system: christmas-tree, fit: stretch, box: [0.7, 0.8], color: forestgreen, ornaments: 12, lights: 16, star: true}
