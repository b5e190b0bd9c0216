"""The manual's examples and the notebook run."""

import doctest
import math
import re
import subprocess
import sys
from pathlib import Path

import fernfall
import nbformat
import pytest
from nbclient import NotebookClient


def test_every_example_in_python_runs(project):
    pages = [project / "README.md", project / "crates/python/README.md", *project.glob("docs/*.md")]
    blocks = [
        block
        for page in pages
        for block in re.findall(r"```python\n(.*?)```", page.read_text(), re.S)
    ]
    assert len(blocks) >= 5
    for block in blocks:
        Path("example.py").write_text(block)
        done = subprocess.run([sys.executable, "example.py"], capture_output=True, text=True)
        assert (done.returncode, done.stderr) == (0, ""), block


def test_the_packages_own_example_holds():
    failed, tried = doctest.testmod(fernfall)
    assert (failed, tried) == (0, 3)


def test_the_notebook_runs_and_measures_known_dimensions(project):
    notebook = nbformat.read(project / "examples/ferns.ipynb", as_version=4)
    check = "print(dimension(gasket), dimension(koch))"
    notebook.cells.append(nbformat.v4.new_code_cell(check))
    NotebookClient(notebook, timeout=120).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}) for output in outputs]
    dimensions = [float(word) for word in outputs[-1].text.split()]
    assert dimensions == pytest.approx([math.log(3, 2), math.log(4, 3)], abs=0.05)
    assert not any("drawing" in output.get("text", "") for output in outputs)
    assert not any("<progress" in data.get("text/html", "") for data in shown)
    assert sum("image/png" in data for data in shown) >= 3
    assert any("data:image/gif" in data.get("text/html", "") for data in shown)
    assert Path("bending-fern.gif").read_bytes().startswith(b"GIF89a")
