duration: 2s
loop: false
layers:
  - type: ifs
    keyframes:
      - {at: 1s, zoom: 2}
      - {at: 50%, zoom: 3}
      - {at: 3s, opacity: 0}
      - {at: 1s, style: dots}
      - {opacity: 0}
