duration: 4s
vars: {a: b + 1, b: 2 * c, c: a, t: 1, wind-speed: 2}
layers: [{type: koch, depth: a}]
