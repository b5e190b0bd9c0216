duration: 4s
loop: false
layers:
  - type: ifs
    keyframes:
      - {at: 3s, system: [[0.5, 0, 0, 0.5, 0, 0, 1], [0.9, 0.9, 0.9, 0.9, 1, 0, 9]]}
