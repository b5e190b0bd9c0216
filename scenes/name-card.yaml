# A card for a whole list of names, which lays itself out for a wide screen or an upright one.
#   fernfall render name-card.yaml --data names.csv -o 'cards/{name}.gif'
#   Add `--size 720x1280` for a phone.
size: [1280, 720]
duration: 6s
background: {gradient: ["#071433", "#1c3f73"]}
vars:
  name: {text: Anna}
  greeting: {text: "Thank you for a wonderful year. May the next one be calm, bright and full of good surprises."}
  wide: aspect > 1
  column: if(wide, 0.67, 0.5)   # the middle of the words
  width: if(wide, 0.54, 0.86)

layers:
  - {type: sky, stars: 140}
  - {type: ground, height: "if(wide, 0.16, 0.1)"}
  - type: ifs
    name: tree
    system: christmas-tree
    fit: stretch
    position: ["if(wide, 0.21, 0.5)", 0.6]
    box: ["if(wide, 0.33, 0.6)", "if(wide, 0.76, 0.42)"]
    stand_on: ground
    color: "#1f7d46"
    snow_cover: 0.4
    ornaments: true
    lights: true
    star: true
  - type: text
    name: headline
    text: Season’s Greetings
    box: [width, "if(wide, 0.2, 0.17)"]
    position: [column, "if(wide, 0.22, 0.14)"]
    weight: bold
    color: {gradient: ["#ff6b5e", "#d9232e"]}
    snow_cover: 0.7
  - type: text
    name: to
    template: "Dear {name},"
    box: [width, "if(wide, 0.1, 0.05)"]
    position: [column, "if(wide, 0.42, 0.28)"]
    color: "#ffd98a"
  - type: text
    name: wish
    template: "{greeting}"
    box: [width, "if(wide, 0.28, 0.14)"]
    position: [column, "if(wide, 0.5, 0.32)"]
    anchor: top
    size: 76
    weight: regular
  - {type: snow, count: 120}
