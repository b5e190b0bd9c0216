"""Your own frames, through Fernfall's encoders."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from fernfall import _ffmpeg, _native
from fernfall._listener import Listener, Progress
from fernfall._messages import mistake
from fernfall._options import AnyPath, Quality, arguments, path_text
from fernfall._scene import Frames

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

USUAL_FPS = 25
OPAQUE = 255


def encode(
    frames: Iterable[ArrayLike] | AnyPath,
    path: AnyPath,
    *,
    fps: float | None = None,
    loop: bool = True,
    audio: AnyPath | None = None,
    quality: Quality | None = None,
    max_size: int | str | None = None,
    gif_quality: int | None = None,
    dpi: float | None = None,
    matte: str | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Path:
    """Write frames as an animation, whole or not at all, and return its path.

    Args:
        frames: Arrays or pictures of one size, from a list, a generator or one large array. Each
            is (height, width) for grey, or has 3 or 4 channels, as whole numbers from 0 to 255 or
            fractions from 0 to 1. They wait in the temporary folder, at 4 bytes a pixel.
            Or it is a folder of numbered PNGs, which tell their own rate if Fernfall made them.
        path: Its ending chooses the format.
        fps: Frames a second: by default that of `Scene.frames`, or else 25.
        loop: Whether arrays play for ever, or once.
        audio: A sound file, for a video.

    The other options are those of `Scene.save`.
    """
    is_folder = isinstance(frames, str | os.PathLike)
    if not isinstance(loop, bool) or (is_folder and not loop):
        hint = "give True or False, and only with arrays: a folder's frames tell how they loop"
        raise mistake(f"`loop` cannot be {loop!r}", hint)
    shape: tuple[int, ...] = getattr(frames, "shape", ())
    if len(shape) == 3 and shape[2] in (3, 4):
        raise mistake(f"an array of the shape {shape} is one picture", "give a list of pictures")
    usual_fps = frames.fps if isinstance(frames, Frames) else USUAL_FPS

    options = {
        "output": path,
        "fps": fps,
        "audio": audio,
        "quality": quality,
        "max_size": max_size,
        "gif_quality": gif_quality,
        "dpi": dpi,
        "matte": matte,
    }
    _ffmpeg.find()
    with Listener(progress=progress, threads=threads) as listener:
        if isinstance(frames, str | os.PathLike):
            _native.encode(arguments("encode", frames, **options), None, listener)
            return Path(path_text(path))
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            line = arguments("encode", folder, **options)
            spool = _spooled(
                frames, Path(folder, "frames"), usual_fps if fps is None else fps, loop
            )
            _native.encode(line, spool, listener)
    return Path(path_text(path))


def _spooled(frames: Iterable[ArrayLike], path: Path, fps: float, loop: bool) -> _native.Spool:
    size, count, is_opaque = None, 0, True
    with path.open("wb") as file:
        for frame in frames:
            pixels = _as_rgba(frame, f"frame {count}")
            height, width, _ = pixels.shape
            size = size or (width, height)
            if (width, height) != size:
                message = f"frame {count} is {width}x{height}, but the first is {size[0]}x{size[1]}"
                raise mistake(message, "give every frame the same size")
            is_opaque = is_opaque and bool((pixels[..., 3] == OPAQUE).all())
            file.write(pixels.data)
            count += 1
    if size is None:
        raise mistake("there are no frames", "give at least one; an iterator can be used only once")
    return _native.Spool(path, size, count, fps, is_opaque, loop)


def _as_rgba(frame: ArrayLike, name: str) -> NDArray[np.uint8]:
    import numpy as np

    # One of Pillow's pictures may hold a palette's indices, or other channels.
    convert = getattr(frame, "convert", None)
    array = np.asarray(convert("RGBA") if convert else frame)
    if array.dtype.kind not in "biuf":
        raise mistake(f"{name} is of the type {type(frame).__name__}", "give an array of numbers")
    if array.ndim == 2:
        array = np.dstack([array] * 3)
    if array.ndim != 3 or array.shape[2] not in (3, 4) or array.size == 0:
        hint = "give a sequence of arrays, each (height, width) or (height, width, 3 or 4)"
        raise mistake(f"{name} has the shape {array.shape}", hint)

    if array.dtype != np.uint8:
        hint = "give whole numbers from 0 to 255, or fractions from 0 to 1"
        levels = array if array.dtype.kind in "iu" else np.rint(array * float(OPAQUE))
        if not (levels.min() >= 0 and levels.max() <= OPAQUE):
            raise mistake(f"{name} has values from {array.min()} to {array.max()}", hint)
        array = levels.astype(np.uint8)
    if array.shape[2] == 3:
        array = np.dstack([array, np.full(array.shape[:2], OPAQUE, np.uint8)])
    return np.ascontiguousarray(array)
