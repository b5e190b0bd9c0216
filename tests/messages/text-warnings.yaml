duration: 4s
layers:
  - {type: text, text: Hello\nthere, keyframes: [{at: 2s, opacity: 1}]}
  - {type: text, text: Too large, size: 120, position: [0.8, 0.5]}
