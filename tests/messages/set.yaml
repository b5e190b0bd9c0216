# args: --set layers.0.cuont=9 --set flakes.speed=fast --set layers.4.count=1 --set layers.flaks.count=1
layers: [{type: snow, name: flakes}]
