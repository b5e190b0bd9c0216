"""The tests run against an installed wheel. FERNFALL names a binary that cargo built."""

import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def project():
    return Path(__file__).parents[3]


@pytest.fixture
def binary():
    """Runs the binary, which must end with the given status."""

    def run(*arguments, status=0):
        done = subprocess.run([os.environ["FERNFALL"], *arguments], capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture
def pixels_of():
    """Reads a picture with Pillow."""
    return lambda path: np.asarray(Image.open(path).convert("RGBA"))
