"""The `fernfall` command."""

import signal
import sys

from fernfall import _ffmpeg, _native


def main() -> None:
    """Run the command with this process's arguments, and exit with its status."""
    # Python's handler only takes a note, which nobody would read until the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _ffmpeg.find()
    sys.exit(_native.main(["fernfall", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
