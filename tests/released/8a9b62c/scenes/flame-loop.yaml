# A fractal flame whose maps turn once, as an Electric Sheep's do: a seamless loop.
size: [480, 480]
duration: 8s
background: "#050308"

layers:
  - type: flame
    palette: orchid
    flame:
      maps:
        - {scale: 0.9, rotate: 20, translate: [0.5, 0], weight: 3, color_speed: 0.35,
           variations: {julian: {power: 3}}}
        - {scale: 0.8, rotate: 70, translate: [0.4, 0.2], variations: {swirl: 0.55}}
    keyframes:
      - {at: 100%, spin: 360}
