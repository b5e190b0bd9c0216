layers:
  - {type: snow, count: 100000, repeat: {count: 10, rotate: 5}}
  - {type: koch, blur: 5000}
