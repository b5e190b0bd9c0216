# A lesson in five shots: the chaos game, the fern's four matrices, and Koch's snowflake.
size: [1280, 720]
background: {gradient: ["#0a1128", "#15234a"]}
poster: 3.5s
x-styles:
  - &heading {type: text, font: sans, weight: 600, size: 46, anchor: left, position: [0.56, 0.14]}
  - &words {type: text, font: sans, size: 30, line_height: 1.35, color: "#c5d0ea", anchor: top-left, box: [0.39, 0.3], position: [0.56, 0.22]}
  - &matrix {type: math, size: 25, anchor: left, draw: "smoothstep(row, row + 1.2, t)", position: [0.56, 0.15 + 0.135 * row]}

shots:
  - name: title
    duration: 4s
    layers:
      - {type: ifs, system: sierpinski, fit: stretch, box: [0.5, 0.77], color: "#5b7bd5", opacity: 0.3}
      - {type: text, text: Simple rules, size: 130, position: [0.5, 0.44], draw: "min(t / 2, 1)"}
      - {type: text, text: three ways to make a fractal, font: sans, size: 38, letter_spacing: 0.06, color: "#c5d0ea", position: [0.5, 0.62], from: 1.5s, fade: 0.8s}

  - name: game
    duration: 14s
    transition: {fade: 0.6s}
    vars: {n: "if(u < 0.55, 1 + 14 * u, 8.7 * 3000 ^ min((u - 0.55) / 0.37, 1))"}
    layers:
      - type: ifs
        system: sierpinski
        style: dots
        points: n
        dot_size: clamp(24 / n ^ 0.28, 1.5, 11)
        hop: "1 - smoothstep(20, 60, n)"
        fit: stretch
        box: [0.48, 0.74]
        position: [0.28, 0.52]
        color: {by: map, colors: ["#ff7a6b", "#ffd166", "#5ad1e6"]}
      - {<<: *heading, text: The chaos game}
      - {<<: *words, text: "Choose one of three corners at random, and hop halfway towards it. Leave a dot there. Then do it again."}
      - {type: math, tex: 'p_{n+1} = \frac{p_n + c}{2}', size: 48, position: [0.75, 0.62]}
      - {type: math, tex: 'n = \val{floor(n):,.0f}', size: 40, color: "#ffd166", position: [0.75, 0.82]}

  - name: fern
    duration: 12s
    transition: {wipe: 0.8s}
    layers:
      - type: ifs
        name: fern
        system: barnsley-fern
        box: [0.5, 0.9]
        position: [0.28, 0.5]
        color: {by: map, colors: ["#e9d8a6", "#6fdc8c", "#ff9f6b", "#62c4ff"]}
        keyframes:
          - {at: 50%, adjust: {frond: {b: 0.04, c: -0.04}}}
          - {at: 72%, ease: in-out-sine, adjust: {frond: {b: -0.05, c: 0.05}}}
          - {at: 95%, ease: in-out-sine, adjust: {frond: {b: 0.04, c: -0.04}}}
      - {<<: *heading, text: Four maps make a fern}
      - {<<: *matrix, vars: {row: 1}, map: fern.1, color: "#e9d8a6"}
      - {<<: *matrix, vars: {row: 2}, map: fern.frond, color: "#6fdc8c"}
      - {<<: *matrix, vars: {row: 3}, map: fern.3, color: "#ff9f6b"}
      - {<<: *matrix, vars: {row: 4}, map: fern.4, color: "#62c4ff"}
      - {<<: *words, text: Change two numbers and it bends., position: [0.56, 0.82], from: 50%, fade: 0.5s}

  - name: koch
    duration: 11s
    transition: {slide: 0.8s}
    vars: {step: "clamp(7 * u - 1, 0, 5)", n: floor(step + 0.3)}
    layers:
      - {type: koch, depth: "floor(step) + smoothstep(0.3, 1, step - floor(step))", box: [0.46, 0.82], position: [0.28, 0.5]}
      - {<<: *heading, text: Koch’s snowflake}
      - {<<: *words, text: "Put a bump on every edge, again and again. The edge grows without end, but the area does not."}
      - {type: math, size: 34, anchor: left, position: [0.56, 0.58], tex: 'P = 3\left(\frac43\right)^{\val{n}} = \textcolor{#ffd166}{\val{3 * (4/3)^n:.2f}}'}
      - {type: math, size: 34, anchor: left, position: [0.56, 0.78], tex: 'A = \frac{\sqrt3}{20}\left(8 - 3\left(\frac49\right)^{\val{n}}\right) = \textcolor{#5ad1e6}{\val{sqrt(3) / 20 * (8 - 3 * (4/9)^n):.3f}}'}

  - name: end
    duration: 4s
    transition: {iris: 0.9s}
    background: {gradient: ["#1b1040", "#46246e"]}
    layers:
      - {type: snow, count: 90}
      - {type: text, text: Now change a rule, size: 110, position: [0.5, 0.44], color: "#ffd166", snow_cover: "0.7 * u"}
      - {type: text, text: and see what grows, font: sans, size: 38, letter_spacing: 0.06, color: "#dccdf5", position: [0.5, 0.62]}
