# A fern grows into a Christmas tree, which is then decorated.
size: [640, 640]
duration: 5s
loop: bounce
background: {gradient: ["#060c28", "#35528f"]}

layers:
  - type: ifs
    system: barnsley-fern
    fit: stretch
    box: [0.44, 0.8]
    color: "#5fd476"
    stand_on: ground
    keyframes:
      - {at: 0.3s, system: barnsley-fern}
      - {at: 2.4s, ornaments: 0, lights: 0, star: false, garland: false, snow_cover: 0}
      - {at: 3s, system: christmas-tree, box: [0.64, 0.8], color: "#23864a", ease: in-out-sine}
      - {at: 4.2s, ornaments: 30, lights: 50, star: true, garland: true, snow_cover: 0.4}
  - {type: ground, height: 0.1, drifts: 1}
