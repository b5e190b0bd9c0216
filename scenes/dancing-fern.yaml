# A fern dances to a tune: it ducks to the drum, and sways to the bells. Render it to .mp4 for the sound.
size: [720, 720]
fps: 30
audio: tune.mp3
duration: audio
background: {gradient: ["#12082b", "#2a0f45"]}
vars:
  drum: sound(30, 90, 0.3)
  bells: sound(400, 1500, 0.25)
  lean: wave(4)

layers:
  - type: shape
    name: meter
    repeat: {count: 36, rotate: -10}
    vars: {pitch: "45 * 1.35 ^ abs(i - 18)", level: "sound(pitch, 1.35 * pitch, 0.3)"}
    shape: rectangle
    corner_radius: 6
    box: [0.016, 0.016 + 0.08 * level]
    position: [0.5, 0.11 - 0.04 * level]
    fill: hsl(320 - 7 * abs(i - 18), 90%, 62%)
  - {type: shape, name: pulse, box: 0.66 + 0.05 * beat(0.25), fill: "#ffffff", opacity: 0.04 + 0.07 * beat(0.25)}
  - type: ifs
    name: fern
    system: barnsley-fern
    view: [-5, -0.2, 5, 10.2]
    box: 0.62
    adjust:
      frond: {a: 0.86 - 0.02 * drum, d: 0.86 - 0.02 * drum, b: 0.05 * lean, c: -0.05 * lean}
      3: {a: 0.2 + 0.08 * bells}
      4: {a: -0.15 - 0.08 * bells}
    color: {by: height, colors: ["#2fd38a", "#e6ff7a"]}
    glow: {strength: 0.4 + beat(0.3)}
