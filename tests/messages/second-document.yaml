layers: [{type: snow}]
---
layers: [{type: koch}]
