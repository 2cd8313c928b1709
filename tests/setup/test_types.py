"""Editors and type checkers see the library's real signatures."""

import inspect
import os
import re
import shutil
import subprocess
import sys

import jedi
import pytest
from lesson_tools import ROOT

import umbral

SCRIPT = """
import dask.array as da
import numpy as np
import umbral

page = umbral.samples.load("page")
t: float = umbral.threshold_otsu(page, mask=page > 0) + umbral.threshold_li(umbral.histogram(page))
ink = umbral.binarize_sauvola(page, window=25, k=0.3, objects="bright") & umbral.binarize(page)
umbral.write_image("ink.png", ~ink, dpi=300)
print(umbral.score(ink, page <= umbral.threshold_niblack(page)).f_measure, np.mean(ink))
umbral.binarize_wellner(da.ones((9, 9)), smoothing="median").compute()
umbral.explore(page).close()
umbral.binarize_sauvola(page, windw=25)  # wrong
umbral.binarize_sauvola(page, 25)  # wrong
umbral.binarize_sauvola(page, window="wide")  # wrong
umbral.binarize(page).no_such_method()  # wrong
umbral.threshold_otsu(page).upper()  # wrong
umbral.no_such_name  # wrong
"""


@pytest.mark.thorough
def test_mypy_finds_each_mistake_in_a_script_and_nothing_else(tmp_path):
    shutil.copytree(ROOT / "umbral", tmp_path / "installed/umbral")
    (tmp_path / "work").mkdir()
    (tmp_path / "work/script.py").write_text(SCRIPT)
    report = subprocess.run(
        [sys.executable, "-m", "mypy", "script.py"],
        cwd=tmp_path / "work",
        env=os.environ | {"PYTHONPATH": str(tmp_path / "installed")},
        capture_output=True,
        text=True,
    ).stdout
    wrong = {str(n) for n, line in enumerate(SCRIPT.split("\n"), 1) if line.endswith("# wrong")}
    assert set(re.findall(r":(\d+): error", report)) == wrong, report


def test_completion_shows_parameters_and_help():
    script = jedi.Script("import umbral\numbral.binarize_sauvola(", project=jedi.Project(ROOT))
    assert {"window=", "objects="} <= {completion.name for completion in script.complete()}
    assert any("Sauvola: each pixel" in found.docstring() for found in script.get_signatures())


def test_help_has_every_function():
    functions = [f for name in umbral.__all__ if inspect.isfunction(f := getattr(umbral, name))]
    assert len(functions) > 40 and all(map(inspect.getdoc, functions))
