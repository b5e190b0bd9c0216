size: 480x480
duration: 4s
loop: false
background: {gradient: ["#101040", "#402060"]}
layers:
  - type: ifs
    system: sierpinski
    color: {by: height, colors: [red, yellow]}
    keyframes:
      - {at: 33%, color: {by: height, colors: [lime, cyan]}, rotation: 40}
      - {at: 67%, color: {by: height, colors: [blue, magenta]}, rotation: 80}
      - {at: 100%, color: {by: height, colors: [red, yellow]}, rotation: 120}
