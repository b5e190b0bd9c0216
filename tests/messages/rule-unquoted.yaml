layers:
  - {type: lsystem, system: {axiom: F, rules: {F: F[+F]F}}}
