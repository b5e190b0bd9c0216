"""What the engine tells while it works: warnings, and how far it has come."""

import inspect
import operator
import sys
import time
import warnings
from collections.abc import Callable

from fernfall._messages import SceneWarning, mistake, with_keywords

Progress = bool | Callable[[str, float], object] | None

MOST_THREADS = 1024

# Work that is over sooner shows no bar.
_SECONDS_BEFORE_A_BAR = 0.5
_BAR_LENGTH = 30


class Listener:
    """Serves one call of the engine. It is a context manager, which clears its bar at the end."""

    def __init__(
        self,
        *,
        known: set[str] | None = None,
        progress: Progress = False,
        threads: int | None = None,
    ) -> None:
        """`known` has the warnings that need not be given again, and gains the new ones."""
        self.threads = None if threads is None else operator.index(threads)
        if self.threads is not None and not 1 <= self.threads <= MOST_THREADS:
            raise mistake(f"`threads` cannot be {threads}", f"use 1 to {MOST_THREADS}")
        self._known = set() if known is None else known
        self._progress = _is_watched() if progress is None else progress
        self._start = time.monotonic()
        self._line = ""

    def __enter__(self) -> "Listener":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Clear the bar."""
        self._show("")

    def warn(self, message: str) -> None:
        """Give a warning, as if from the line that called this package."""
        if message not in self._known:
            self._known.add(message)
            words = with_keywords(message.removeprefix("warning: "))
            warnings.warn(words, SceneWarning, stacklevel=_depth_in_package())

    def advance(self, task: str, share: float) -> None:
        """Hear that this share of a task is done."""
        if callable(self._progress):
            self._progress(task, share)
        elif self._progress and time.monotonic() - self._start > _SECONDS_BEFORE_A_BAR:
            bar = "=" * round(share * _BAR_LENGTH)
            self._show(f"{task:>16} [{bar:<{_BAR_LENGTH}}] {share:4.0%}")

    def _show(self, line: str) -> None:
        if line != self._line:
            print(f"\r{line:<{len(self._line)}}\r", end="", file=sys.stderr, flush=True)
            self._line = line


def _is_watched() -> bool:
    """Tell whether standard error is a terminal's or a notebook's."""
    is_in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return is_in_notebook or (sys.stderr is not None and sys.stderr.isatty())


def _depth_in_package() -> int:
    """Count the calls from here up to the first that is not this package's."""
    depth, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    return depth
