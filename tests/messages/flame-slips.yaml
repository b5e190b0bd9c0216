layers:
  - {type: flame, flame: swril, palette: fier}
  - type: flame
    flame:
      maps:
        - {scale: 0.5, variations: {sphercal: 1, julian: {weight: 1, powr: 3}}}
  - {type: flame, flame: [{scale: 0.5, xaos: [1, 0]}]}
