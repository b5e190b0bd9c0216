"""Threads, processes, progress and Ctrl-C."""

import multiprocessing
import pickle
import shutil
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fernfall
import numpy as np
import pytest
from dask.distributed import Client, LocalCluster

# One frame of it would take many minutes.
ENDLESS = "{size: 200x200, layers: [{type: flame, flame: swirl, samples: 1e10}]}"


@pytest.fixture
def card():
    """A scene whose files are gone."""
    fernfall.load("fern", size=30).save("card/photo.png")
    layers = "[{type: image, file: photo.png}, {type: snow}]"
    Path("card/it.yaml").write_text(f"{{size: 80x60, duration: 0.4s, layers: {layers}}}")
    scene = fernfall.load("card/it.yaml", size=40, set={"layers.1.count": 9})
    shutil.rmtree("card")
    return scene


def test_a_pickle_carries_the_files_and_the_overrides(card):
    copy = pickle.loads(pickle.dumps(card))
    assert np.array_equal(copy.frame(0.2), card.frame(0.2))
    assert copy.save("a.gif").read_bytes() == card.save("b.gif").read_bytes()


@pytest.mark.parametrize("name", ["photo-card", "dancing-fern", "lesson-film", "barnsley-fern"])
def test_an_example_or_a_preset_can_be_pickled(name):
    scene = fernfall.load(name, size=60)
    assert np.array_equal(pickle.loads(pickle.dumps(scene)).frame(), scene.frame())


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_processes_draw_the_same_frames_even_when_forked_after_drawing(method, card):
    expected = list(card.frames())
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert np.array_equal(pool.map_async(card.frame, card.times).get(60), expected)


def test_threads_share_one_iterator(card):
    frames = card.frames()
    with ThreadPoolExecutor(4) as threads:
        taken = threads.map(lambda _: next(frames).tobytes(), card.times)
    assert sorted(taken) == sorted(frame.tobytes() for frame in card.frames())


def test_a_dask_cluster_draws_the_same_frames(card):
    cluster = LocalCluster(n_workers=2, dashboard_address=None, host="127.0.0.1")
    with cluster, Client(cluster) as client:
        frames = client.gather(client.map(card.frame, card.times))
    assert np.array_equal(frames, list(card.frames()))


def test_another_thread_runs_meanwhile_and_progress_is_told():
    shares, is_drawing, has_run = [], threading.Event(), threading.Event()
    threading.Thread(target=lambda: is_drawing.wait() and has_run.set(), daemon=True).start()

    def note(task, share):
        shares.append((task, share, has_run.is_set()))
        is_drawing.set()

    # So the other thread gets its turn only when the lock is let go.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        fernfall.load("flame-loop", size=100, fps=5).save("frames/", progress=note)
    finally:
        sys.setswitchinterval(interval)
    assert shares[-1] == ("drawing", 1, True)
    assert [share for _, share, _ in shares] == sorted(share for _, share, _ in shares)


def test_a_bar_shows_once_work_has_lasted_and_is_then_cleared(capsys):
    for _ in fernfall.load("snow", size=9).frames(0, 3, progress=True):
        time.sleep(0.3)
    *_, last, blank = filter(None, capsys.readouterr().err.split("\r"))
    assert (last.split()[0], last.split()[-1], blank) == ("drawing", "100%", " " * len(last))


@pytest.mark.parametrize(
    "call",
    [
        f"fernfall.loads({ENDLESS!r}).save('new/it.png')",
        f"fernfall.loads({ENDLESS!r}).frame()",
        f"list(fernfall.loads({ENDLESS!r}).frames())",
        "fernfall.load('blizzard', size=2000, fps=500).save('it.gif')",
        "fernfall.load('blizzard', size=2000, fps=500).save('it.mp4')",
    ],
)
def test_ctrl_c_stops_work_leaves_no_file_and_the_module_goes_on(call):
    script = f"""
import os, threading, fernfall
threading.Timer(1, os.kill, (os.getpid(), {signal.SIGINT:d})).start()
try:
    {call}
except KeyboardInterrupt:
    print(os.listdir(), fernfall.load("fern", size=9).frame().shape)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, timeout=20, text=True
    )
    assert (done.stdout, done.stderr, done.returncode) == ("[] (9, 9, 4)\n", "", 0)


def test_ctrl_c_removes_its_own_part_file_and_not_that_of_another_thread():
    script = f"""
import os, threading, time, fernfall
scene = fernfall.loads({ENDLESS!r})
def interrupt():
    while len(os.listdir()) < 2:
        time.sleep(0.02)
    os.kill(os.getpid(), {signal.SIGINT:d})
threading.Thread(target=scene.save, args=["other.png"], daemon=True).start()
threading.Thread(target=interrupt).start()
try:
    scene.save("own.png")
except KeyboardInterrupt:
    print([name.split(".")[1] for name in os.listdir()], flush=True)
    os._exit(0)
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, timeout=20, text=True
    )
    assert (done.stdout, done.stderr) == ("['other']\n", "")
