# Barnsley's fern melts into a swirl of fire, then into a string of pearls, and grows back.
size: [480, 480]
duration: 9s
background: "#04060c"

layers:
  - type: flame
    flame: barnsley-fern
    palette: meadow
    keyframes:
      - {at: 33%, flame: swirl, palette: fire, ease: in-out-sine}
      - {at: 66%, flame: pearls, palette: ice, ease: in-out-sine}
      - {at: 100%, flame: barnsley-fern, palette: meadow, ease: in-out-sine}
