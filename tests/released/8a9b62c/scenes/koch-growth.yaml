# A triangle grows into Koch's snowflake, one level at a time.
size: [640, 640]
duration: 5s
loop: bounce
background: {gradient: ["#040a24", "#0f2a5c"]}
vars: {level: 0}
keyframes:
  - {at: 1s, vars: {level: 1}, ease: in-out-sine}
  - {at: 2s, vars: {level: 2}, ease: in-out-sine}
  - {at: 3s, vars: {level: 3}, ease: in-out-sine}
  - {at: 4s, vars: {level: 4}, ease: in-out-sine}
  - {at: 5s, vars: {level: 5}, ease: in-out-sine}

layers:
  - {type: sky, stars: {count: 110, height: 1, twinkle: 0}}
  - {type: shape, name: light, box: 1.1, fill: {gradient: ["#3f9bff77", "#3f9bff00"], radial: true}}
  # Each flake fits exactly in the one before: smaller by √3, and turned by 30°.
  - type: koch
    name: flakes
    shape: triangle
    view: [-1, -1, 1, 1]
    box: 0.92
    depth: level
    repeat: {count: 6, scale: 1 / sqrt(3), rotate: 30}
    fill: "hsl(222 - 9 * i, 88%, 36 + 12.4 * i%)"
    stroke: "#eaf6ff"
    stroke_width: 1.6 * 1.55 ^ i
    glow: {color: "#020b33", radius: 9 * 1.3 ^ i, strength: 0.8}    # a dark glow is a shadow
