"""Progress bars, for a terminal and for a notebook. Neither leaves a trace."""

import importlib
import sys
from typing import Any

_LENGTH = 30


class TerminalBar:
    """A line on standard error, which is written over."""

    def __init__(self) -> None:
        self._line = ""

    def show(self, task: str, share: float) -> None:
        """Show that this share of a task is done."""
        self._write(f"{task:>16} [{'=' * round(share * _LENGTH):<{_LENGTH}}] {share:4.0%}")

    def clear(self) -> None:
        """Take it away."""
        self._write("")

    def _write(self, line: str) -> None:
        if line != self._line:
            print(f"\r{line:<{len(self._line)}}\r", end="", file=sys.stderr, flush=True)
            self._line = line


class NotebookBar:
    """An output of the cell, which is replaced. Standard error would stay there as a red box."""

    def __init__(self) -> None:
        self._html = ""
        self._output: Any = None

    def show(self, task: str, share: float) -> None:
        """Show that this share of a task is done."""
        self._write(f'<progress value="{share:.2f}"></progress> {task}')

    def clear(self) -> None:
        """Take it away."""
        self._write("")

    def _write(self, html: str) -> None:
        if html == self._html:
            return
        self._html = html
        if self._output is None:
            display = importlib.import_module("IPython.display").display
            self._output = display({"text/html": html}, raw=True, display_id=True)
        else:
            self._output.update({"text/html": html}, raw=True)


def is_watched() -> bool:
    """Tell whether anybody is likely to see a bar."""
    return _is_in_a_notebook() or (sys.stderr is not None and sys.stderr.isatty())


def new_bar() -> TerminalBar | NotebookBar:
    """Make the kind that suits where this runs. It shows nothing yet."""
    return NotebookBar() if _is_in_a_notebook() else TerminalBar()


def _is_in_a_notebook() -> bool:
    return type(sys.stderr).__module__.startswith("ipykernel")
