; One entry for each part of Fractint's language.

Crown { ; turns, and a rule on two lines
  Angle 8
  Axiom F++F++F++F
  F=F-F++
  F=F-F
  }

Sprout {
  angle=10;
  axiom c2+++X
  X=F[@.6<1+X][@IQ3!>1-X]|G|FY
  Y=FX
  F=
}

Veer {
  Angle 5
  Axiom D|F
  D=\30D/60.5M!D\30
}
