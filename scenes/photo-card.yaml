# A card with a picture, and a greeting that writes itself. Put in a photograph of your own.
size: [900, 600]
duration: 7s
loop: false
poster: 100%
background: {gradient: ["#3a0a18", "#7a1526"]}

layers:
  - {type: snow, count: 120, size: [2, 7], speed: 35, color: "#ffd9c9a0"}

  - type: group
    name: photograph
    position: [0.265, 0.5]
    rotation: -6
    scale: 0.8
    from: 0
    fade: 0.6s
    keyframes: [{at: 1.2s, rotation: 3, scale: 1, ease: out-back}]
    layers:
      - {type: shape, shape: rectangle, box: [0.4, 0.79], corner_radius: 30, fill: "#fff6e6",
         glow: {color: "#1c030a", radius: 14, strength: 0.7}}
      - {type: image, file: photo-card.png, fit: cover, box: [0.37, 0.745], corner_radius: 19}

  - {type: text, text: "Merry\nChristmas", size: 84, box: [0.48, 0.37], position: [0.73, 0.36], color: "#ffe2a0",
     glow: "#ffa02e50", draw: 0, keyframes: [{at: 0.9s, draw: 0}, {at: 4.4s, draw: 1}]}
  - {type: shape, shape: {svg: "M0 9C20 -6 40 0 50 5S80 16 100 1"}, box: 0.3, position: [0.73, 0.585],
     stroke: "#e9b65c", stroke_width: 2.5, draw: "smoothstep(4.2, 5, t)"}
  - {type: text, text: with love from us all, size: 38, box: [0.48, 0.16], position: [0.73, 0.69], from: 5s, fade: 0.8s}

  - {type: snow, count: 24, size: [6, 20], speed: 70, wind: 14}
