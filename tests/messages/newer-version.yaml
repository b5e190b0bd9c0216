version: 2
flames: true
