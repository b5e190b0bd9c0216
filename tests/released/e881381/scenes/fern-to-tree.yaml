# A fern grows into a Christmas tree, which is then decorated.
size: [640, 640]
duration: 5s
loop: bounce
background: {gradient: ["#060c28", "#22386b"]}

layers:
  - type: ifs
    system: barnsley-fern
    fit: stretch
    box: [0.44, 0.82]
    position: [0.5, 0.54]
    color: "#5fd476"
    keyframes:
      - {at: 0.3s, system: barnsley-fern}
      - {at: 2.4s, ornaments: 0, lights: 0, star: false}
      - {at: 3s, system: christmas-tree, box: [0.64, 0.82], color: "#23864a", ease: in-out-sine}
      - {at: 4.2s, ornaments: 30, lights: 50, star: true}
