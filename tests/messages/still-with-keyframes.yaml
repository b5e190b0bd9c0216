layers: [{type: koch, keyframes: [{at: 1s, depth: 2}]}]
