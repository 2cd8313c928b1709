"""Stored outputs are tests too: a changed result must make a lesson fail."""

import os
import shutil
import subprocess
import sys

import pytest
from lesson_tools import ROOT

WRONG_BY_ONE = """
_right = threshold_otsu
threshold_otsu = lambda *arguments, **options: _right(*arguments, **options) + 1
"""


@pytest.mark.thorough
def test_a_wrong_threshold_fails_lesson_02(tmp_path):
    shutil.copytree(ROOT / "umbral", tmp_path / "umbral")
    lesson = shutil.copy(ROOT / "notebooks" / "02_otsu_derived.ipynb", tmp_path)
    with open(tmp_path / "umbral/__init__.py", "a", encoding="utf-8") as library:
        library.write(WRONG_BY_ONE)
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-x", lesson],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 1 and "Cell outputs differ" in run.stdout, run.stdout
