# A fern swaying in the wind.
size: [640, 640]
duration: 4s
background: {gradient: ["#0a1d24", "#10302a"]}

layers:
  - type: ifs
    system: barnsley-fern
    color: {by: height, colors: ["#2fa36b", "#7fe07a", "#eef7a8"]}
    # Each part of the fern is the one below it, turned by the frond's map. So a few degrees
    # there add up to a deep bow at the tip.
    adjust: {frond: {rotate: -3.8}}
    keyframes:
      - {at: 45%, adjust: {frond: {rotate: 0.9}}, ease: in-out-sine}
      - {at: 100%, adjust: {frond: {rotate: -3.8}}, ease: in-out-sine}
