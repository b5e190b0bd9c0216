# A zoom that never ends: magnified four times about its tip, the gasket is itself again.
size: [600, 600]
duration: 3s
background: "#0c0f1d"

layers:
  - type: ifs
    system: sierpinski
    fit: stretch
    box: [1.2, 1.04]
    position: [0.5, 0.58]
    focus: [1, 1]         # the tip, which one of the maps leaves where it is
    color: "#ffc857"
    keyframes:
      - {at: 100%, zoom: 4}
