"""Mistakes are errors with the command's words, and doubts are warnings."""

import pickle
from pathlib import Path

import fernfall
import numpy as np
import pytest
from fernfall import SceneError, SceneWarning

JUMPS = "{size: 20x20, duration: 1s, layers: [{type: koch, keyframes: [{at: 1s, opacity: 0}]}]}"


def test_an_error_is_what_the_binary_prints(binary):
    Path("it.yaml").write_text("layers:\n  - {type: snow, cuont: 5}\n  - {type: rain}\n")
    with pytest.raises(SceneError) as caught:
        fernfall.load("it.yaml")
    printed = binary("render", "it.yaml", status=1).stderr.strip()
    for error in caught.value, pickle.loads(pickle.dumps(caught.value)):
        assert (str(error), error.file, error.line, error.column) == (printed, "it.yaml", 2, 18)


def test_a_warning_comes_once_and_from_the_callers_line():
    with pytest.warns(SceneWarning, match="loop") as caught:
        fernfall.loads(JUMPS).save("it.gif", size=10)
    assert [warning.filename for warning in caught] == [__file__]


def endless():
    scene = {"layers": []}
    scene["layers"].append(scene)
    return scene


def snow(**overrides):
    return fernfall.load("snow", **{"size": 20, **overrides})


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: fernfall.load("snwo"), "did you mean `snow`"),
        (lambda: fernfall.load("missing.yaml"), "missing.yaml"),
        (lambda: fernfall.loads(""), "hint"),
        (lambda: fernfall.load({"layers": [{"type": "snow", "count": np.nan}]}), "layers.0.count"),
        (lambda: fernfall.load({"layers": [{1, 2}]}), "`layers.0` is of the type set"),
        (lambda: fernfall.load(endless()), "nested too deeply"),
        (lambda: snow(size=-5), "`size` cannot be `-5`"),
        (lambda: snow(size=10**6), "limit"),
        (lambda: snow(quality="best"), "draft, normal, high"),
        (lambda: snow(set={"layers.flakse.count": 1}), "flakes"),
        (lambda: snow().frame(float("nan")), "nan"),
        (lambda: snow().frame(-1), "-1"),
        (lambda: snow().frames(threads=0), "`threads` cannot be 0"),
        (lambda: snow().save("it.png", max_size="1MB"), "`max_size` is for a .gif"),
        (lambda: snow().save("it.gif", gif_quality=500), "`gif_quality` cannot be `500`"),
        (lambda: snow().save("it.png", at=1, frames=range(2)), "does not go with"),
        (lambda: snow().save("it.gif", frames=range(0, 9, 2)), "in a row"),
        (lambda: snow().save("it.gif", frames=10), "range"),
        (lambda: fernfall.points("barnsley-fern", 1e12), "is over"),
        (lambda: fernfall.encode(snow().frame(), "it.gif"), "one picture"),
        (lambda: fernfall.encode(["a.png"], "it.gif"), "type str"),
        (lambda: fernfall.encode([np.eye(2)], "it.gif", loop=3), "`loop` cannot be 3"),
        (lambda: snow().save("it.bmp"), "which format"),
        (lambda: fernfall.points("swirl"), "flame"),
        (lambda: fernfall.points("-"), "names nothing"),
        (lambda: fernfall.points("barnsley-fern", -1), "`count` cannot be"),
        (lambda: fernfall.points(np.eye(2)), "hint"),
        (lambda: fernfall.vertices("triangle", 30), "limit"),
        (lambda: fernfall.encode([], "it.gif"), "no frames"),
        (lambda: fernfall.encode(np.zeros((9, 3)), "it.gif"), r"shape \(3,\)"),
        (lambda: fernfall.encode([np.full((2, 2), 255.0)], "it.gif"), "from 255.0 to 255.0"),
        (lambda: fernfall.encode([np.full((2, 2), np.nan)], "it.gif"), "nan"),
        (lambda: fernfall.encode([np.eye(2), np.eye(3)], "it.gif"), "frame 1 is 3x3"),
        (lambda: fernfall.encode([np.eye(2)], "it.gif", fps=0), "frames a second"),
    ],
)
def test_bad_input_is_a_scene_error_and_writes_nothing(call, words):
    with pytest.raises(SceneError, match=words):
        call()
    assert list(Path().iterdir()) == []


def test_an_unknown_keyword_is_a_type_error():
    with pytest.raises(TypeError, match="`max_sise`"):
        snow().save("it.gif", max_sise=5)


def test_swapped_arguments_are_a_short_type_error():
    with pytest.raises(TypeError, match=r"^.{,80}not list$"):
        fernfall.encode("it.gif", [np.eye(200)])


def test_no_save_replaces_an_input_even_from_another_folder(monkeypatch):
    fernfall.load("fern", size=20).save("photo.png")
    before = Path("photo.png").read_bytes()
    scene = fernfall.loads("{size: 9x9, layers: [{type: image, file: photo.png}]}")
    for each in scene, pickle.loads(pickle.dumps(scene)):
        with pytest.raises(SceneError, match=r"photo\.png"):
            each.save("photo.png")
    Path("inner").mkdir()
    monkeypatch.chdir("inner")
    with pytest.raises(SceneError, match=r"photo\.png"):
        scene.save("../photo.png", size=5)
    assert Path("../photo.png").read_bytes() == before
