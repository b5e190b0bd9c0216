"""The compiled part. `arguments` are always a command line without the program's name."""

import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Self

from fernfall._listener import Listener

__all__ = [
    "MOST_ROWS",
    "MOST_THREADS",
    "VERSION",
    "Bundle",
    "Frames",
    "Scene",
    "Spool",
    "encode",
    "main",
    "table",
]

MOST_ROWS: int
MOST_THREADS: int
VERSION: str

@final
class Bundle:
    def __new__(
        cls, name: str, text: str, file: Path | None, files: Mapping[Path, bytes]
    ) -> Self: ...
    def __getnewargs__(self) -> tuple[str, str, Path | None, dict[Path, bytes]]: ...
    @staticmethod
    def named(name: str) -> Bundle: ...
    @staticmethod
    def of_text(text: str) -> Bundle: ...
    @staticmethod
    def of_json(json: str) -> Bundle: ...

@final
class Frames:
    def __iter__(self) -> Self: ...
    def __next__(self) -> NDArray[np.uint8]: ...

@final
class Scene:
    def __new__(cls, bundle: Bundle, arguments: Sequence[str], listener: Listener) -> Self: ...
    @property
    def bundle(self) -> Bundle: ...
    @property
    def name(self) -> str: ...
    @property
    def text(self) -> str: ...
    @property
    def size(self) -> tuple[int, int]: ...
    @property
    def fps(self) -> float: ...
    @property
    def duration(self) -> float | None: ...
    @property
    def times(self) -> list[float]: ...
    def drawing_warnings(self) -> list[str]: ...
    def frame(self, time: str | None, listener: Listener) -> NDArray[np.uint8]: ...
    def frames(self, times: Sequence[float], listener: Listener) -> Frames: ...
    def render(
        self, output: str | os.PathLike[str], arguments: Sequence[str], listener: Listener
    ) -> None: ...

@final
class Spool:
    def __new__(
        cls,
        path: Path,
        size: tuple[int, int],
        count: int,
        fps: float,
        is_opaque: bool,
        loops: bool,
    ) -> Self: ...

def encode(arguments: Sequence[str], spool: Spool | None, listener: Listener) -> None: ...
def main(arguments: Sequence[str]) -> int: ...
def table(
    arguments: Sequence[str], scene: Bundle | None, listener: Listener
) -> NDArray[np.float64]: ...
