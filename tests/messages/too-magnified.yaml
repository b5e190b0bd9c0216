layers:
  - {type: koch, repeat: {count: 100, scale: 2}}
