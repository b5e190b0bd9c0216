# A glowing mandala from one fern, a repeat and a formula.
size: [640, 640]
duration: 6s
background: "#070414"

layers:
  - type: group
    name: wheel
    glow: {radius: 14, strength: 1.3}
    # A ring of twelve, and a smaller one between its ferns.
    repeat: {count: 2, scale: 0.46, rotate: 15, delay: 1.5s}
    layers:
      - type: ifs
        name: fern
        view: [-5, 0, 5, 10]          # the foot of the stem is at the bottom centre of the box
        box: 0.39
        position: [0.5, 0.275]
        adjust: {frond: {rotate: 4.5 * wave(1)}}
        color:
          by: height
          colors:
            - hsl(330 + 25 * wave(1), 95%, 52%)
            - hsl(235 + 30 * wave(1, 0.2), 95%, 60%)
            - hsl(140 + 60 * wave(1, 0.4), 95%, 70%)
        blend: screen
        repeat: {count: 12, rotate: 30}
