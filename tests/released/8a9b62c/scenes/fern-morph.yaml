# Barnsley's fern turns into each of its three mutants, and back.
size: [720, 720]
duration: 6s
background: "#07140f"

layers:
  - type: ifs
    name: fern
    system: barnsley-fern
    color: "#6fdc7c"
    keyframes:
      - {at: 25%, system: cyclosorus, ease: in-out-sine}
      - {at: 50%, system: culcita, ease: in-out-sine}
      - {at: 75%, system: fishbone, ease: in-out-sine}
      - {at: 100%, system: barnsley-fern, ease: in-out-sine}
