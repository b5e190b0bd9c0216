# A picture's own maps, applied again and again to a fern, make the picture. Put in your own.
size: [400, 500]
duration: 7s
loop: false

layers:
  - type: image
    file: photo-card.png
    box: 1
    style: fractal
    # Drawn by `fernfall render barnsley-fern --size 400x500`.
    start: fern.png
    depth: 0
    keyframes:
      - {at: 0.8s, depth: 0}
      - {at: 3s, depth: 1}
      - {at: 4.6s, depth: 3}
      - {at: 6.4s, depth: 12, ease: in-sine}
