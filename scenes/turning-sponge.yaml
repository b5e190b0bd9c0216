# Menger's sponge turns in the light. A quarter of a turn brings it back to where it was.
size: [640, 640]
duration: 4s
background: {gradient: ["#10142a", "#2c3560"]}

layers:
  - type: ifs3d
    system: sponge
    yaw: 20 + 90 * u
    pitch: 24
    perspective: 0.5
    color: {by: height, colors: ["#d9503f", "#f29b4b", "#ffe2a0"]}
    light: {yaw: -42, pitch: 18, ambient: 0.33}
