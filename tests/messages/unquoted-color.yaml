background: {gradient: [#060c28, "#32508c"]}
layers:
  - type: snow
    color: #ff0000
    cuont: 5
