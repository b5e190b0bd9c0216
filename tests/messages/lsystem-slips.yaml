layers:
  - {type: lsystem, system: hilbret}
  - type: lsystem
    system:
      axiom: X
      rules:
        X: F[+X[-X]FX
        Y: [+F]
  - type: lsystem
    system:
      axiom: F
      rules: |
        F → F+F
        G → F(2)G
  - {type: ifs, system: {text: NOËL}}
  - {type: lsystem, axiom: F}
  - {type: flame, maps: [{scale: 0.5}]}
  - {type: ifs, system: weed}
  - {type: ifs, system: photo.png}
