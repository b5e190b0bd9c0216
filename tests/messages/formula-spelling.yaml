duration: 2s
vars: {lean: 3, speed: 2}
layers:
  - {type: koch, rotation: laen * wave(1), depth: sped, zoom: 2t, angle: 60 + (t}
  - {type: koch, rotation: wav(1), depth: clamp(t), zoom: t % 2, angle: 2 *}
  - {type: ifs, samples: 1e6 * t, rotation: sin, exposure: lean(2)}
  - {type: text, template: "{lean:,.2x} and {speed"}
  - {type: text, template: "{speed"}
