layers:
  - {type: flame, flame: [{scale: 2}, {scale: 1.5, translate: [1, 0]}]}
