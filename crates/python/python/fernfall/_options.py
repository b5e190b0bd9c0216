"""From Python's values to the command's arguments, and to a scene's keys."""

import json
import math
import os
from collections.abc import Mapping, Sequence
from typing import Literal, SupportsFloat, SupportsIndex, cast

from fernfall._messages import mistake

AnyPath = str | os.PathLike[str]
Quality = Literal["draft", "normal", "high"]

Size = SupportsIndex | Sequence[SupportsIndex | None] | str
"""A width, or a width and a height of which one may be `None`, or a text like "640x480"."""

Time = SupportsFloat | str
"""Seconds, or a text like "500ms" or "50%"."""

_PATH_OPTIONS = ("output", "audio", "data")

# A dict that contains itself would be endless.
_DEEPEST = 100


def arguments(command: str, subject: AnyPath, **options: object) -> list[str]:
    """Write a command line. An option that is `None` or `False` is left out."""
    words = [command]
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            words += [f"{flag}={text}" for text in _texts_of(name, value)]
    return [*words, "--", path_text(subject)]


def path_text(path: AnyPath) -> str:
    """Give a path as text. A leading `~` is the home folder, as a shell would have made it."""
    return os.path.expanduser(os.fspath(path))


def _texts_of(option: str, value: object) -> list[str]:
    if option == "set":
        if not isinstance(value, Mapping):
            raise TypeError('`set` takes a dict, such as {"layers.0.count": 900}')
        return [f"{path}={to_json(new)}" for path, new in value.items()]
    if option in _PATH_OPTIONS:
        return [path_text(cast(AnyPath, value))]
    if option == "frames":
        if not isinstance(value, range) or value.step != 1 or not value:
            raise mistake(f"`frames` cannot be {value}", "give frames in a row, as range(50) does")
        return [f"{value[0]}-{value[-1]}"]
    value = plain(value, (option,))
    if option == "size" and isinstance(value, list):
        return ["x".join("" if side is None else str(side) for side in value)]
    if option == "shard" and isinstance(value, list):
        return ["/".join(map(str, value))]
    return [str(value)]


def to_json(value: object) -> str:
    """Write dicts, lists, numbers and text, numpy's and paths included."""
    return json.dumps(plain(value), ensure_ascii=False)


def plain(value: object, place: tuple[str, ...] = ()) -> object:
    """Convert to what `json` takes. `place` has the keys that lead to the value."""
    if len(place) > _DEEPEST:
        raise mistake(f"`{place[0]}` is nested too deeply", "see that it does not contain itself")
    where = f"`{'.'.join(place)}`" if place else "the value"
    # numpy's numbers and arrays have this, and so do those of libraries like it.
    if callable(tolist := getattr(value, "tolist", None)):
        value = tolist()
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, os.PathLike):
        return path_text(value)
    if isinstance(value, Mapping):
        return {str(key): plain(item, (*place, str(key))) for key, item in value.items()}
    if isinstance(value, Sequence) and not isinstance(value, bytes):
        return [plain(item, (*place, str(index))) for index, item in enumerate(value)]
    if isinstance(value, complex) or not isinstance(value, SupportsFloat):
        hint = "use dicts, lists, arrays, numbers and text; for a picture, its file's path"
        raise mistake(f"{where} is of the type {type(value).__name__}", hint)
    if not math.isfinite(value):
        raise mistake(f"{where} is {value}", "give a finite number")
    return float(value)
