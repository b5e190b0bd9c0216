# Northern lights, which are a fractal flame, behind the tree.
size: [720, 720]
duration: 6s
background: {gradient: ["#02040f", "#06122e", "#0c2a4a", "#24557a"]}

layers:
  - {type: sky, stars: 170}

  - type: flame
    flame: aurora
    fit: stretch
    box: [1.3, 0.55]
    position: [0.5, 0.3]
    brightness: 2
    gamma: 2
    blend: screen
    adjust:
      final:
        # Sliding the curtain through the final map makes its folds drift.
        translate: [0.16 * wave(1), 0]
        variations: {pre_waves2: {scaley: "0.17 + 0.05 * wave(1, 0.25)"}}

  - {type: ground, name: hill, height: 0.2, drifts: 1, color: "#6fa3b8"}
  - {type: ground, name: ground, height: 0.14, drifts: 2, color: "#d5f0f2"}

  - type: ifs
    system: christmas-tree
    fit: stretch
    box: [0.54, 0.62]
    position: [0.42, 0.5]
    stand_on: ground
    color: "#14603a"
    snow_cover: 0.5
    lights: 56
    star: true

  - {type: snow, count: 50, size: [2, 9], speed: 50}
