duration: 4s
loop: false
layers:
  - type: ifs
    pairing: index
    system: [[3, 0, 0, 3, 0, 0, 1], [0.5, 0, 0, 0.5, 1, 0, 9]]
    keyframes:
      - {at: 4s, system: [[0.5, 0, 0, 0.5, 0, 0, 9], [3, 0, 0, 3, 1, 0, 1]]}
