size: 96x96
duration: 1s
loop: false
layers:
  - {type: snow, count: 25, size: [2, 28]}
