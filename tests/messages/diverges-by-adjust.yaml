duration: 2s
loop: false
layers:
  - type: ifs
    keyframes: [{at: 2s, adjust: {frond: {scale: 3, weight: 9}, stem: {a: 0.1}}}]
  - {type: ifs, adjust: {frnd: {b: 0}}}
