duration: 4s
layers:
  - type: ifs
    system:
      - {scale: 0.5 + 2 * abs(wave(1))}
      - {scale: 0.5, translate: [1, 0]}
