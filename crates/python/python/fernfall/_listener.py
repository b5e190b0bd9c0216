"""What the engine tells while it works: warnings, and how far it has come."""

import inspect
import operator
import time
import warnings
from collections.abc import Callable

from fernfall._bars import is_watched, new_bar
from fernfall._messages import SceneWarning, mistake, with_keywords
from fernfall._native import MOST_THREADS

Progress = bool | Callable[[str, float], object] | None

# Work that is over sooner shows no bar.
_SECONDS_BEFORE_A_BAR = 0.5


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
        self._progress = is_watched() if progress is None else progress
        self._start = time.monotonic()
        self._bar = new_bar()

    def __enter__(self) -> "Listener":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Clear the bar."""
        self._bar.clear()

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
            self._bar.show(task, share)


def _depth_in_package() -> int:
    """Count the calls from here up to the first that is not this package's."""
    depth, frame = 0, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    return depth
