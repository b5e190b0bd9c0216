"""Files are the binary's, and one's own frames come back from another decoder."""

import base64
import io
import re
from pathlib import Path

import fernfall
import imageio_ffmpeg
import numpy as np
import pytest
from PIL import Image, ImageSequence


@pytest.mark.parametrize(
    ("ending", "options", "flags"),
    [
        ("gif", {"max_size": "20kB", "start": 1}, "--max-size=20kB --start=1s"),
        ("gif", {"gif_quality": 30, "frames": range(5, 9)}, "--gif-quality=30 --frames=5-8"),
        ("apng", {"shard": (2, 30), "fps": 10}, "--shard=2/30 --fps=10"),
        ("jpg", {"at": "50%", "dpi": 300, "quality": "high"}, "--at=50% --dpi=300 --quality=high"),
        ("svg", {"at": 0.4, "set": {"background": "navy"}}, "--at=0.4 --set=background=navy"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*20.00 kB|.*fit:fernfall.SceneWarning")
def test_a_file_has_the_binarys_bytes(ending, options, flags, binary):
    binary("render", "snow", "--size=60", *flags.split(), "-o", f"theirs.{ending}")
    saved = fernfall.load("snow", size=60).save(Path("new", f"ours.{ending}"), **options)
    assert saved.read_bytes() == Path(f"theirs.{ending}").read_bytes()


def test_shards_make_a_folder_that_encodes_to_the_same_gif():
    scene = fernfall.load("snow", size=40, fps=5)
    for number in 1, 2:
        scene.save("frames/", shard=(number, 2), resume=True)
    assert fernfall.encode("frames", "a.gif").read_bytes() == scene.save("b.gif").read_bytes()


def test_a_table_gives_a_file_for_each_row():
    Path("names.csv").write_text("name\nAda\nBo\n")
    fernfall.load("name-card", size=60).save("cards/{name}.png", data="names.csv", at=2)
    assert sorted(path.name for path in Path("cards").glob("*.png")) == ["Ada.png", "Bo.png"]


def decoded(path):
    with Image.open(path) as file:
        return np.array([frame.convert("RGBA") for frame in ImageSequence.Iterator(file)])


def test_ones_own_frames_come_back_exactly():
    frames = np.random.default_rng(1).integers(1, 256, (4, 7, 9, 4), dtype=np.uint8)

    def through_one_buffer():
        buffer = np.empty_like(frames[0], order="F")
        for frame in frames:
            buffer[:] = frame
            yield buffer

    for given in frames, list(frames / 255), map(Image.fromarray, frames), through_one_buffer():
        assert np.array_equal(decoded(fernfall.encode(given, "it.apng")), frames)


def test_grey_frames_make_a_gif_with_their_rate_and_loop():
    frames = [np.eye(4, k=shift, dtype=bool) for shift in range(3)]
    fernfall.encode(frames, "it.gif", fps=10)
    assert np.array_equal(decoded("it.gif")[..., 1], 255 * np.array(frames))
    assert Image.open("it.gif").info["duration"] == 100
    assert Image.open("it.gif").info["loop"] == 0
    assert "loop" not in Image.open(fernfall.encode(frames, "it.gif", loop=False)).info


@pytest.mark.parametrize("ending", ["mp4", "webm", "mov"])
def test_the_extras_ffmpeg_writes_a_video(ending, monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("FERNFALL_FFMPEG", raising=False)
    path = fernfall.load("snow", size=64, fps=5).save(f"it.{ending}")
    assert imageio_ffmpeg.count_frames_and_secs(path)[0] == 30


def test_a_notebook_gets_a_small_animation_or_a_still():
    def shown(scene):
        encoded = re.fullmatch(r'<img src="data:image/\w+;base64,(.*?)".*>', scene._repr_html_())
        return Image.open(io.BytesIO(base64.b64decode(encoded[1])))

    wide = shown(fernfall.loads("{size: 1920x1080, duration: 1s, layers: [{type: snow}]}"))
    assert (wide.format, wide.width, wide.n_frames) == ("GIF", 360, 20)
    still = shown(fernfall.load("fern", size=50))
    assert (still.format, still.width) == ("PNG", 50)


def test_a_scenes_frames_keep_their_rate():
    fernfall.encode(fernfall.load("snow", size=30, fps=10).frames(step=2), "it.gif")
    assert Image.open("it.gif").info["duration"] == 200


def test_a_tilde_is_the_home_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    assert fernfall.load("fern", size=9).save("~/it.png") == tmp_path / "home/it.png"
    Path("home/it.yaml").write_text("{size: 7x7, layers: [{type: image, file: it.png}]}")
    assert fernfall.load("~/it.yaml").size == (7, 7)
    assert [path.name for path in Path().iterdir()] == ["home"]
