"""Errors and warnings, in the command's words but with Python's names for options."""

import re

_FLAG = re.compile(r"`--([a-z-]+)(?: ([^`]+))?`")

# A line that is quoted from the user's file begins with its number and a bar.
_QUOTED_LINE = re.compile(r" *\d+ \|")


class SceneError(ValueError):
    """A mistake in a scene or an option, or work that could not be done.

    Its text is what the command prints. `file`, `line` and `column` tell where the first mistake
    is, counted from 1, or are `None` if it is in no file.
    """

    __module__ = "fernfall"

    def __init__(
        self,
        message: str,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(with_keywords(message))
        self.file = file
        self.line = line
        self.column = column


class SceneWarning(UserWarning):
    """Something can be drawn, but probably not as it was meant."""

    __module__ = "fernfall"


def mistake(message: str, hint: str) -> SceneError:
    """Make an error that is laid out like the command's."""
    return SceneError(f"error: {message}\n  |\n  = hint: {hint}")


def with_keywords(message: str) -> str:
    """Turn flags such as `--max-size 1MB` into keywords such as `max_size="1MB"`."""

    def reworded(line: str) -> str:
        if _QUOTED_LINE.match(line):
            return line
        return _FLAG.sub(_as_keyword, line).replace("`-o`", "the path")

    return "\n".join(reworded(line) for line in message.split("\n"))


def _as_keyword(flag: re.Match[str]) -> str:
    name, value = flag[1].replace("-", "_"), flag[2]
    if value is None:
        return f"`{name}`"
    return f"`{name}={value}`" if value.isdigit() else f'`{name}="{value}"`'
