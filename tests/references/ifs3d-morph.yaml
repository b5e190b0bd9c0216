size: 96x96
duration: 1s
loop: false
poster: 0.5s
layers:
  - {type: ifs3d, system: pyramid, yaw: 25, color: {by: address}, keyframes: [{at: 1s, system: sponge}]}
