# A card to make your own. Save this file while `fernfall preview` is running, and watch it change.
size: [720, 720]
duration: 6s          # without a duration, the scene is a still
loop: true            # or false, or bounce

# Colours are CSS names, or codes in quotes: an unquoted # starts a comment.
background: {gradient: ["#060c28", "#32508c"]}

layers:               # drawn first to last
  - {type: sky}       # stars; add `moon: true` for a moon
  - {type: ground, drifts: 2}

  - type: ifs
    name: tree
    system: christmas-tree    # `fernfall list` shows the others
    fit: stretch              # at its true proportions this tree is a needle
    box: [0.56, 0.66]         # width and height, as fractions of the picture
    position: [0.5, 0.6]      # [0, 0] is top left
    stand_on: ground          # moves it up or down until its foot is in the snow
    color: forestgreen
    snow_cover: 0.4
    garland: gold
    ornaments: {count: 28, colors: [crimson, gold, deepskyblue]}
    lights: true
    star: true

  - type: text
    name: greeting
    text: "Happy holidays!"   # in double quotes, \n starts a new line
    position: [0.5, 0.11]
    color: cornsilk

  - type: snow
    count: 200
    keyframes:                # each key moves to its new value by the time `at`
      - {at: 50%, wind: 40, ease: in-out-sine}
      - {at: 100%, wind: 0, ease: in-out-sine}
