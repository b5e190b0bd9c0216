"""A figure as numbers."""

from __future__ import annotations

import numbers
import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from fernfall import _native
from fernfall._listener import Listener
from fernfall._messages import mistake
from fernfall._options import AnyPath, Time, arguments, to_json
from fernfall._scene import THIS_SCENE, Scene, load

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


def points(
    system: AnyPath | Scene | Mapping[str, Any] | ArrayLike,
    count: float | None = None,
    *,
    seed: int | None = None,
    layer: str | int | None = None,
    at: Time | None = None,
    set: Mapping[str, Any] | None = None,
) -> NDArray[np.float64]:
    """Play the chaos game. Each row is x, y and the number of the map that led there, from 1.

    A system in space has x, y, z and the map.

    Args:
        system: A preset, a file or "file#entry"; a scene, loaded or not; or the maps themselves,
            as rows of a, b, c, d, e, f and any weight, for x' = ax + by + e and y' = cx + dy + f.
        count: How many points: by default 10,000, or the dots that `style: dots` draws.
        seed: Decides which maps are chosen.
        layer: A scene's layer, by its name or its number from 0. By default, its only fractal.
        at: The time in a scene.
        set: Keys of a scene to override, as for `load`.
    """
    if isinstance(count, numbers.Real) and count > _native.MOST_ROWS:
        raise mistake(f"`count` is over {_native.MOST_ROWS}", "ask several times, with other seeds")
    options = {"count": count, "layer": layer, "at": at}
    if isinstance(system, str | os.PathLike):
        line = arguments("points", system, seed=seed, set=set, **options)
        return _native.table(line, None, Listener())

    if isinstance(system, Scene):
        scene = system.replace(set=set) if set else system
    elif isinstance(system, Mapping):
        scene = load(system, set=set)
    else:
        scene = load({"layers": [{"type": "ifs", "system": system}]}, set=set)
    own = scene._overrides
    seed = own.get("seed") if seed is None else seed
    line = arguments("points", THIS_SCENE, seed=seed, set=own.get("set"), **options)
    return _native.table(line, scene._native.bundle, scene._listener())


def vertices(
    shape: AnyPath | Mapping[str, Any] | ArrayLike, depth: float = 3
) -> NDArray[np.float64]:
    """List a Koch curve's vertices, as rows of x and y. A polygon ends on its first.

    An L-system's have a third column, which numbers its unbroken paths from 1.

    Args:
        shape: As in a scene, such as "triangle", `{"sides": 5}` or a polygon's corners; or an
            L-system, as a preset or "file.l#entry".
        depth: How many times edges are replaced. It may be fractional.
    """
    name = shape if isinstance(shape, str | os.PathLike) else to_json(shape)
    return _native.table(arguments("vertices", name, depth=depth), None, Listener())
