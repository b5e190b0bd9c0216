"""The wheel's `fernfall` is the binary's command."""

import signal
import subprocess
import sysconfig
import time
import urllib.request
from pathlib import Path

COMMAND = Path(sysconfig.get_path("scripts"), "fernfall")


def test_it_renders_and_fails_as_the_binary_does(binary):
    subprocess.run([COMMAND, "render", "snow", "--size=80"], check=True)
    binary("render", "snow", "--size=80", "-o", "theirs.gif")
    assert Path("out/snow.gif").read_bytes() == Path("theirs.gif").read_bytes()
    for arguments, status in (["--help"], 0), (["render", "snwo"], 1), (["rendr"], 2):
        ours = subprocess.run([COMMAND, *arguments], capture_output=True, text=True)
        theirs = binary(*arguments, status=status)
        assert (ours.returncode, ours.stdout, ours.stderr) == (status, theirs.stdout, theirs.stderr)


def test_it_finds_the_extras_ffmpeg():
    subprocess.run([COMMAND, "render", "snow", "--size=64", "-o", "it.webp"], check=True, env={})
    assert Path("it.webp").read_bytes()[8:12] == b"WEBP"


def test_it_serves_the_studio():
    with subprocess.Popen(
        [COMMAND, "studio", "--no-open"], stdout=subprocess.PIPE, text=True
    ) as studio:
        try:
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(studio.stdout.readline().strip()) as page:
                assert b"Fernfall" in page.read()
        finally:
            studio.terminate()


def test_ctrl_c_ends_it_by_that_signal_and_leaves_no_file():
    arguments = ["render", "blizzard", "--size=2000", "--fps=50", "-o", "it.gif"]
    with subprocess.Popen([COMMAND, *arguments], stderr=subprocess.PIPE) as render:
        while render.poll() is None and not any(Path().iterdir()):
            time.sleep(0.02)
        render.send_signal(signal.SIGINT)
        assert (render.wait(20), render.stderr.read()) == (-signal.SIGINT, b"")
    assert list(Path().iterdir()) == []
