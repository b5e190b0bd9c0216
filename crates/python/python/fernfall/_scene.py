"""Loading a scene, and drawing and saving it."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypedDict, cast

from fernfall import _ffmpeg, _inline, _native
from fernfall._listener import Listener, Progress
from fernfall._options import AnyPath, Quality, Size, Time, arguments, path_text, plain, to_json

# The command starts sooner without numpy.
if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from typing_extensions import Unpack

# What a command line calls the scene that it is handed.
THIS_SCENE = "-"


class Overrides(TypedDict, total=False):
    """The options of `load`."""

    set: Mapping[str, Any] | None
    size: Size | None
    fps: float | None
    seed: int | None
    shot: str | int | None
    quality: Quality | None


def load(scene: AnyPath | Mapping[str, Any], **overrides: Unpack[Overrides]) -> Scene:
    """Load a scene: a file, an example, a preset, "pack.flame#3", or a dict with a scene's keys.

    A dict may hold numpy's numbers and arrays. Paths in it start at the working directory.

    Options:
        set: Any keys by their paths, such as `{"layers.0.count": 900, "vars.n": 5}`.
        size: Another width, or `(width, height)`, or `(None, height)`. Lengths scale with it.
        fps: Another frame rate.
        seed: Another seed.
        shot: Only this shot of a film, by its name or its number from 1.
        quality: How exact figures are: "draft", "normal" or "high".

    Raises:
        SceneError: With every mistake, each with its place and a hint.
    """
    if isinstance(scene, Mapping):
        return Scene(_native.Bundle.of_json(to_json(scene)), overrides)
    return Scene(_native.Bundle.named(path_text(scene)), overrides)


def loads(text: str, **overrides: Unpack[Overrides]) -> Scene:
    """Load a scene from its YAML. The options are those of `load`."""
    return Scene(_native.Bundle.of_text(text), overrides)


class Scene:
    """A scene that has been checked. Get one from `load` or `loads`.

    It never changes, even if its files do, and it plays in a notebook. It can be pickled with
    those files, so other processes and machines can draw its frames.
    """

    __module__ = "fernfall"

    def __init__(
        self, bundle: _native.Bundle, overrides: Overrides, warned: set[str] | None = None
    ) -> None:
        for name in overrides.keys() - Overrides.__optional_keys__:
            raise TypeError(f"there is no option `{name}`; a scene's own keys go in `set={{...}}`")
        self._overrides = _merged({}, overrides)
        self._warned = set(warned or ())
        line = arguments("render", THIS_SCENE, **self._overrides)
        self._native = _native.Scene(bundle, line, self._listener())

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height, in pixels."""
        return self._native.size

    @property
    def fps(self) -> float:
        """Frames a second."""
        return self._native.fps

    @property
    def duration(self) -> float | None:
        """The length in seconds, or `None` for a still."""
        return self._native.duration

    @cached_property
    def times(self) -> tuple[float, ...]:
        """The time of each frame, in seconds. A loop begins at its `poster`."""
        return tuple(self._native.times)

    @property
    def text(self) -> str:
        """Its YAML, without the overrides."""
        return self._native.text

    def replace(self, **overrides: Unpack[Overrides]) -> Scene:
        """Make the same scene with more of the options of `load`."""
        return Scene(self._native.bundle, _merged(self._overrides, overrides), self._warned)

    def frame(self, time: Time | None = None) -> NDArray[np.uint8]:
        """Draw one moment: in seconds, or like "50%". By default it is the `poster`, or 0.

        The array's shape is (height, width, 4): sRGB and alpha, not premultiplied.
        """
        text = time if time is None or isinstance(time, str) else repr(float(time))
        pixels = self._native.frame(text, self._listener())
        self._warn_of_drawing()
        return pixels

    def frames(
        self,
        start: int | None = None,
        stop: int | None = None,
        step: int | None = None,
        *,
        threads: int | None = None,
        progress: Progress = None,
    ) -> Frames:
        """Iterate over the frames at `times[start:stop:step]`, each as `frame` gives it.

        A few are drawn ahead, in parallel, so memory does not grow with the clip. `threads` and
        `progress` are as for `save`.
        """
        return Frames(self, slice(start, stop, step), self._listener(progress, threads))

    def save(
        self,
        path: AnyPath,
        *,
        at: Time | None = None,
        start: Time | None = None,
        frames: range | None = None,
        shard: tuple[int, int] | None = None,
        resume: bool = False,
        data: AnyPath | None = None,
        max_size: int | str | None = None,
        gif_quality: int | None = None,
        dpi: float | None = None,
        matte: str | None = None,
        threads: int | None = None,
        progress: Progress = None,
        **overrides: Unpack[Overrides],
    ) -> Path:
        """Write a file, whole or not at all, and return its path.

        The ending chooses the format: .gif, .apng, .webp, .mp4, .webm or .mov; .png, .jpg, .svg
        or .pdf for one frame; "frames/" or "f_%04d.png" for each frame. The options are those of
        `fernfall render`, and those of `load` work here too.

        Options:
            at: The moment that one frame shows.
            start: The time at which a loop begins.
            frames: Only these, such as `range(50)`.
            shard: Only the k-th of n parts, as `(k, n)`, from 1.
            resume: Keep the frames, or the outputs of `data`, that would come out the same.
            data: A CSV or TSV file. Each row gets an output, named like "cards/{name}.gif".
            max_size: Fit an animation in so many bytes, or in a size like "1MB".
            gif_quality: A GIF's fidelity against its size, from 1 to 100.
            dpi: Pixels to the inch, for a PNG, JPEG, SVG or PDF.
            matte: The colour that soft edges blend with, where there is no partial alpha.
            threads: How many to use. The output is the same with any number.
            progress: Whether to show a bar, which by default a terminal or a notebook gets. Or a
                function, which is given the task and the share of it that is done.
        """
        scene = self.replace(**overrides) if overrides else self
        line = arguments(
            "render",
            THIS_SCENE,
            output=path,
            at=at,
            start=start,
            frames=frames,
            shard=shard,
            resume=resume,
            data=data,
            max_size=max_size,
            gif_quality=gif_quality,
            dpi=dpi,
            matte=matte,
            **scene._overrides,
        )
        _ffmpeg.find()
        with scene._listener(progress, threads) as listener:
            scene._native.render(path_text(path), line, listener)
        return Path(path_text(path))

    def __reduce__(self) -> tuple[type[Scene], tuple[_native.Bundle, Overrides, set[str]]]:
        return Scene, (self._native.bundle, self._overrides, self._warned)

    def __repr__(self) -> str:
        width, height = self.size
        length = "a still" if self.duration is None else f"{self.duration:g} s at {self.fps:g} fps"
        return f"<fernfall.Scene {self._native.name!r}: {width}x{height}, {length}>"

    def _repr_html_(self) -> str:
        return self._html

    @cached_property
    def _html(self) -> str:
        return _inline.html_of(self)

    def _listener(self, progress: Progress = False, threads: int | None = None) -> Listener:
        return Listener(known=self._warned, progress=progress, threads=threads)

    def _warn_of_drawing(self) -> None:
        for warning in self._native.drawing_warnings():
            self._listener().warn(warning)


class Frames(Iterator["NDArray[np.uint8]"]):
    """The iterator that `Scene.frames` returns. Its `len` is the number of frames still to come."""

    fps: float
    """The rate at which they play, which `encode` takes from here."""

    __module__ = "fernfall"

    def __init__(self, scene: Scene, part: slice, listener: Listener) -> None:
        self._scene, self._listener, self._lock = scene, listener, threading.Lock()
        times = scene.times[part]
        self.fps = scene.fps / abs(part.step or 1)
        self._native = scene._native.frames(times, listener)
        self._count, self._done = len(times), 0

    def __len__(self) -> int:
        return self._count - self._done

    def __next__(self) -> NDArray[np.uint8]:
        with self._lock:
            pixels = next(self._native)
            self._done += 1
        self._listener.advance("drawing", self._done / self._count)
        if self._done == self._count:
            self._listener.close()
            self._scene._warn_of_drawing()
        return pixels

    def __del__(self) -> None:
        self._listener.close()


def _merged(old: Overrides, new: Overrides) -> Overrides:
    """Combine two sets of options, in a copy that later changes to their arrays do not reach."""
    merged: dict[str, Any] = {**old, **new}
    if isinstance(keys := new.get("set"), Mapping):
        # These would win over `set`, though they were given before it.
        for option in ({"size", "fps", "seed"} & keys.keys()) - new.keys():
            merged.pop(option, None)
        kept = {path: value for path, value in (old.get("set") or {}).items() if path not in keys}
        merged["set"] = {**kept, **keys}
    return cast(Overrides, plain(merged))
