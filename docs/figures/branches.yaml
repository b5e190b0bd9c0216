# The figure of docs/sampler.md: the fern's branches after one and three divisions, and their sum.
size: [720, 420]
background: "#0a1420"

layers:
  - &fern
    type: ifs
    system: barnsley-fern
    color: {by: map, colors: ["#ffc857", "#4cc26a", "#4fb3ff", "#ff6b8b"]}
    view: [-3.4, -1.2, 3.4, 10.2]
    box: [0.31, 0.84]
    position: [0.83, 0.45]
  - {<<: *fern, position: [0.17, 0.45], opacity: 0.3}
  - {<<: *fern, position: [0.17, 0.45], style: iterate, depth: 1, dot_size: 1.2}
  - {<<: *fern, position: [0.5, 0.45], opacity: 0.3}
  - {<<: *fern, position: [0.5, 0.45], style: iterate, depth: 3, dot_size: 1.2}

  - {type: text, text: 4 branches, size: 22, position: [0.17, 0.93], color: white}
  - {type: text, text: 64 branches, size: 22, position: [0.5, 0.93], color: white}
  - {type: text, text: the measure, size: 22, position: [0.83, 0.93], color: white}
