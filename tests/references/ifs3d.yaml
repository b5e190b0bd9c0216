size: 160x160
background: "#16295e"
layers:
  - {type: ground, height: 0.2, drifts: 1}
  - {type: ifs3d, box: 0.75, yaw: 20, stand_on: ground, snow_cover: 0.4, garland: true, ornaments: 20, lights: 30, star: true}
