# A flat fern lifts off the page, and grows into a fir that is then decorated.
size: [640, 640]
duration: 6s
loop: bounce
background: {gradient: ["#060c28", "#35528f"]}

layers:
  - {type: sky, stars: 90}
  - {type: ground, height: 0.15, drifts: 1}
  - type: ifs3d
    system: barnsley-fern
    box: 0.78
    stand_on: ground
    color: "#5fd476"
    yaw: 0
    keyframes:
      - {at: 0.4s, system: barnsley-fern, yaw: 0}
      - {at: 1.6s, system: fern, ease: in-out-sine}
      - {at: 3.6s, ornaments: 0, lights: 0, star: false, garland: false, snow_cover: 0}
      - {at: 4s, system: fir, color: "#3aa85a", ease: in-out-sine}
      - {at: 5.4s, ornaments: 40, lights: 90, star: true, garland: true, snow_cover: 0.4}
      - {at: 6s, yaw: 200, ease: in-out-sine}
