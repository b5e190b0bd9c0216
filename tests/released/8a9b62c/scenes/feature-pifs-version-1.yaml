# The file was stored by version 1 of the format, and must never be renewed.
size: 100x125
layers:
  - {type: image, file: version-1.pifs, box: 1}
