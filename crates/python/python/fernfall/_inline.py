"""A scene as a notebook shows it: small, so that a notebook with many stays easy to share."""

from __future__ import annotations

import base64
import html
import tempfile
import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from fernfall._messages import SceneWarning

if TYPE_CHECKING:
    from fernfall._scene import Scene

LONGEST_SIDE_OF_A_STILL = 600
LONGEST_SIDE = 360
HIGHEST_FPS = 20.0
MOST_FRAMES = 400
LOWEST_FPS = 0.01
GIF_QUALITY = 60


def html_of(scene: Scene) -> str:
    """Make an `img` element that holds a PNG or a GIF."""
    longest = LONGEST_SIDE_OF_A_STILL if scene.duration is None else LONGEST_SIDE
    shrinking = min(longest / max(scene.size), 1.0)
    size = [max(round(side * shrinking), 1) for side in scene.size]
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        # They would be about this copy, and not about the user's scene.
        warnings.simplefilter("ignore", SceneWarning)
        if scene.duration is None:
            file = scene.save(Path(folder, "scene.png"), size=size)
        else:
            fps = max(min(scene.fps, HIGHEST_FPS, MOST_FRAMES / scene.duration), LOWEST_FPS)
            file = scene.save(
                Path(folder, "scene.gif"), size=size, fps=fps, gif_quality=GIF_QUALITY
            )
        encoded = base64.b64encode(file.read_bytes()).decode()
    source = f"data:image/{file.suffix[1:]};base64,{encoded}"
    return f'<img src="{source}" alt="{html.escape(repr(scene))}">'
