size: 320x320
duration: 4s
fps: 12
loop: bounce
background: {gradient: ["#060c28", "#32508c"]}
keyframes:
  - {at: 2s, background: {gradient: ["#502070", "#ff8040"]}}
  - {at: 4s, background: {gradient: ["#3080e0", "#d0f0ff"]}}
layers:
  - {type: ground}
  - {type: ifs, system: christmas-tree, fit: stretch, box: [0.5, 0.6], ornaments: true, star: true}
