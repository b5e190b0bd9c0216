duration: 4s
layers:
  - {type: group, rotate: 3, children: []}
  - {type: snow, blend: lighten, from: 3s, until: 1s, mask: circle, repeat: {count: 3, rotation: 5}}
  - {type: shape, shape: cirle, fill: [red, blue]}
  - {type: shape, shape: {svg: "M0 0 L"}}
  - {type: text, text: One, template: Two}
