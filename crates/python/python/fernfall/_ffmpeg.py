"""The ffmpeg that the extra `fernfall[video]` brings."""

import os

VARIABLE = "FERNFALL_FFMPEG"


def find() -> None:
    """Name it to the engine, if it is installed and the user has named no other."""
    if os.environ.get(VARIABLE):
        return
    try:
        import imageio_ffmpeg

        os.environ[VARIABLE] = imageio_ffmpeg.get_ffmpeg_exe()
    except (ImportError, RuntimeError):
        # The engine then tries the one on PATH, and says how to get one if there is none.
        return
