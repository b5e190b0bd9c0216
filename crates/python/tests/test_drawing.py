"""Loading and drawing give what the binary gives."""

from pathlib import Path

import fernfall
import numpy as np
import pytest

FERN = np.array(
    [
        [0, 0, 0, 0.16, 0, 0, 0.01],
        [0.85, 0.04, -0.04, 0.85, 0, 1.6, 0.85],
        [0.2, -0.26, 0.23, 0.22, 0, 1.6, 0.07],
        [-0.15, 0.28, 0.26, 0.24, 0, 0.44, 0.07],
    ]
)


@pytest.mark.parametrize("name", ["snow", "photo-card", "flame-loop", "fir-card", "lesson-film"])
def test_a_frame_has_the_binarys_pixels(name, binary, pixels_of):
    binary("render", name, "--size=120", "--at=0.4", "-o", "it.png")
    pixels = fernfall.load(name, size=120).frame(0.4)
    assert pixels.dtype == np.uint8
    assert np.array_equal(pixels, pixels_of("it.png"))


def test_every_override_means_what_its_flag_does(binary, pixels_of):
    flags = ["--size=x90", "--seed=7", "--quality=draft", "--set=layers.flakes.count=30"]
    binary("render", "snow", *flags, "--at=50%", "-o", "it.png")
    keys = {"layers.flakes.count": np.int64(30)}
    scene = fernfall.load("snow", size=(None, 90), seed=np.uint8(7), quality="draft", set=keys)
    assert np.array_equal(scene.frame("50%"), pixels_of("it.png"))


def test_frames_are_the_binarys_sequence_and_slice_as_a_list_does(binary, pixels_of):
    Path("it.yaml").write_text(
        "{size: 48x32, duration: 0.4s, poster: 0.2s, layers: [{type: snow}]}"
    )
    binary("render", "it.yaml", "-o", "frames/")
    expected = [pixels_of(path) for path in sorted(Path("frames").iterdir())]
    scene = fernfall.load(Path("it.yaml"))
    assert (scene.size, scene.fps, scene.duration, scene.times[0]) == ((48, 32), 25, 0.4, 0.2)
    assert len(scene.frames()) == 10
    assert np.array_equal(list(scene.frames()), expected)
    assert np.array_equal(list(scene.frames(-2, 1, -3, threads=1)), expected[-2:1:-3])
    assert list(scene.frames(4, 4)) == []


def test_alpha_is_straight_and_the_array_is_ones_own():
    layer = {"type": "shape", "shape": "circle", "fill": "red", "opacity": 0.5}
    scene = fernfall.load({"size": [30, 20], "background": "transparent", "layers": [layer]})
    pixels = scene.frame()
    assert np.allclose(pixels[10, 15], [255, 0, 0, 127.5], atol=0.5)
    assert pixels.flags.c_contiguous
    assert not pixels.flags.owndata, "it has the engine's memory, and no copy"
    pixels[:] = 0
    assert scene.frame().any()


def test_a_kept_array_or_a_view_of_it_is_never_drawn_over():
    scene = fernfall.load("snow", size=40, fps=5)
    view = scene.frame(1)[5:]
    before = view.copy()
    assert sum(1 for _ in scene.frames()) == 30
    del scene
    assert np.array_equal(view, before)


def test_a_dict_may_hold_arrays_numbers_tuples_and_paths(pixels_of):
    fernfall.load("fern", size=20).save("own picture.png")
    layers = [
        {"type": "image", "file": Path("own picture.png"), "opacity": np.float32(0.5)},
        {"type": "ifs", "system": FERN, "position": (0.25, np.float64(0.5)), "hidden": np.False_},
    ]
    text = f"""
        size: 64x48
        layers:
          - {{type: image, file: own picture.png, opacity: 0.5}}
          - {{type: ifs, system: {FERN.tolist()}, position: [0.25, 0.5]}}"""
    of_dict = fernfall.load({"size": np.array([64, 48]), "layers": layers})
    assert np.array_equal(of_dict.frame(), fernfall.loads(text).frame())


@pytest.mark.parametrize("words", ["a: b # c", '"Ho" \\ho', "[1, 2]", "no", "two\nlines", "Åsa"])
def test_text_stays_text(words):
    def card(text):
        return {"size": [200, 60], "layers": [{"type": "text", "text": text, "size": 20}]}

    by_set = fernfall.load(card("other"), set={"layers.0.text": words}).frame()
    assert np.array_equal(by_set, fernfall.load(card(words)).frame())
    assert not np.array_equal(by_set, fernfall.load(card("other")).frame())


def test_replacing_keeps_the_other_overrides_as_they_were_given():
    position = np.array([0.2, 0.5])
    scene = fernfall.load("fern", size=50, set={"layers.0.position": position})
    position[0] = 0.9
    both = {"layers.0.position": [0.2, 0.5], "layers.0.color": "red"}
    expected = fernfall.load("fern", size=50, set=both).frame()
    assert np.array_equal(scene.replace(set={"layers.0.color": "red"}).frame(), expected)
    assert scene.replace(set={"size": [30, 20]}).size == (30, 20)


def test_each_point_is_the_image_of_the_last_under_its_map():
    for system in "barnsley-fern", FERN:
        x, y, numbers = fernfall.points(system, 1000).T
        a, b, c, d, e, f, _ = FERN[numbers[1:].astype(int) - 1].T
        assert len(x) == 1000
        assert np.allclose(x[1:], a * x[:-1] + b * y[:-1] + e)
        assert np.allclose(y[1:], c * x[:-1] + d * y[:-1] + f)


def test_points_of_a_scene_and_in_space_are_the_binarys(binary):
    def printed(*arguments):
        return np.loadtxt(binary(*arguments).stdout.splitlines(), delimiter=",", skiprows=1)

    expected = printed("points", "fern-morph", "-n50", "--at=1s", "--seed=3")
    assert np.array_equal(fernfall.points(fernfall.load("fern-morph", seed=3), 50, at=1), expected)
    assert np.array_equal(
        fernfall.points("turning-sponge", 1e2), printed("points", "turning-sponge", "-n100")
    )
    assert np.array_equal(
        fernfall.vertices("hilbert", 2), printed("vertices", "hilbert", "--depth=2")
    )


def test_a_snowflakes_edges_are_equal_and_it_closes():
    vertices = fernfall.vertices("triangle", depth=4)
    edges = np.hypot(*np.diff(vertices, axis=0).T)
    assert vertices.shape == (3 * 4**4 + 1, 2)
    assert np.allclose(edges, edges[0])
    assert np.array_equal(vertices[0], vertices[-1])
    assert fernfall.points("barnsley-fern", 0).shape == (0, 3)
    assert len(fernfall.vertices({"sides": np.int32(5)}, 1)) == 5 * 4 + 1
    assert len(fernfall.vertices(np.array([[0, 0], [1, 0], [0, 1]]), 1)) == 3 * 4 + 1
