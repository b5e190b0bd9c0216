# Sierpinski's triangle, with its three colours blended down the levels.
size: [800, 720]
background: "#0c0f1d"

layers:
  - type: ifs
    system: sierpinski
    fit: stretch          # the preset is 2 wide and 1 tall; this box makes it equilateral
    box: [0.9, 0.866]
    color: {by: address, colors: ["#ff4f7b", "#ffd23f", "#35c4ff"]}
