duraton: 2s
duration: 2s
layers:
  - type: ifs
    system: sierpinksi
    color: forrestgreen
    ornaments: {colrs: [red]}
    keyframes:
      - {at: 1s, opacity: 1, ease: in-out-sin}
  - type: snwo
  - tpye: koch
