size: [720, 720
duration: 2s
