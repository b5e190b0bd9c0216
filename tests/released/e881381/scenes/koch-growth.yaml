# A triangle grows into Koch's snowflake, one level at a time.
size: [640, 640]
duration: 5s
loop: bounce
background: {gradient: ["#071230", "#173a6b"]}

layers:
  - type: koch
    shape: triangle
    fill: "#5aa9f0"
    stroke: "#eaf6ff"
    stroke_width: 2
    depth: 0
    keyframes:
      - {at: 1s, depth: 1, ease: in-out-sine}
      - {at: 2s, depth: 2, ease: in-out-sine}
      - {at: 3s, depth: 3, ease: in-out-sine}
      - {at: 4s, depth: 4, ease: in-out-sine}
      - {at: 5s, depth: 5, ease: in-out-sine}
