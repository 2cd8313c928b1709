"""Stored outputs are tests too: a changed formula must make a lesson fail."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent


def test_a_wrong_formula_fails_lesson_02(tmp_path):
    shutil.copytree(ROOT / "umbral", tmp_path / "umbral")
    lesson = shutil.copy(ROOT / "notebooks" / "02_otsu_derived.ipynb", tmp_path)
    otsu = tmp_path / "umbral" / "methods" / "otsu.py"
    source = otsu.read_text(encoding="utf-8")
    assert "dark.share * bright.share * " in source
    otsu.write_text(source.replace("dark.share * bright.share * ", ""), encoding="utf-8")
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "-x", lesson],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 1 and "Cell outputs differ" in run.stdout, run.stdout
