size: 96x96
layers:
  - {type: ifs, adjust: {frond: {rotate: 4}, left: {scale: 0.15}}}
