"""Turns a short scene into a finished fractal animation.

>>> import fernfall
>>> scene = fernfall.load({"size": [300, 200], "layers": [{"type": "ifs"}]})
>>> scene.frame().shape
(200, 300, 4)

`load` and `loads` give a `Scene`, which draws frames, saves files and plays in a notebook.
`points` and `vertices` give a figure's numbers, and `encode` makes a file of your own frames.
"""

from fernfall._encoding import encode
from fernfall._figures import points, vertices
from fernfall._messages import SceneError, SceneWarning
from fernfall._native import VERSION as __version__
from fernfall._scene import Frames, Scene, load, loads

__all__ = [
    "Frames",
    "Scene",
    "SceneError",
    "SceneWarning",
    "__version__",
    "encode",
    "load",
    "loads",
    "points",
    "vertices",
]
