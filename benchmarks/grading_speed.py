"""Time `umbral grade` against nbgrader alone, on the same class of homework 1.

umbral goes from Moodle's zip to marks and feedback. nbgrader gets the files already sorted, and
only has to grade them, with its own executor. Allow ten seconds a student for the two together.
"""

import argparse
import csv
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path

import nbformat

ROOT = Path(__file__).resolve().parent.parent
NAME = "hw1_otsu"
SLIPS = [("", ""), ("np.mean(", "min("), ("19 / 10", "2"), ("levels <= t", "levels < t")]
PLAIN_NBGRADER = """
import os
c = get_config()
c.Execute.timeout = 90
c.Execute.skip_cells_with_tag = "practice"
c.Execute.shutdown_kernel = "immediate"
os.environ["UMBRAL_TEACHER_SEED"] = b"benchmark".hex()
"""


def submissions(count: int) -> Iterator[str]:
    """Yield notebooks that all differ, three in four of them with a slip."""
    source = nbformat.read(ROOT / "instructor/source" / NAME / f"{NAME}.ipynb", 4)
    for number in range(count):
        notebook = nbformat.read(ROOT / "notebooks/homework" / f"{NAME}.ipynb", 4)
        for cell, model in zip(notebook.cells, source.cells, strict=True):
            if cell.metadata.get("nbgrader", {}).get("solution"):
                cell.source = f"{model.source.replace(*SLIPS[number % 4])}\n# Student {number}"
        yield nbformat.writes(notebook)


def seconds(folder: Path, *arguments: str) -> float:
    start, variables = time.perf_counter(), os.environ | {"PYTHONPATH": str(ROOT)}
    command = [sys.executable, *arguments]
    subprocess.run(command, cwd=folder, env=variables, check=True, capture_output=True)
    return time.perf_counter() - start


def column(path: Path, key: str, title: str) -> dict[str, float]:
    text = path.read_text(encoding="utf-8-sig")
    rows = csv.DictReader(text.splitlines(), delimiter=";" if text.startswith("name;") else ",")
    return {row[key]: float(row[title].replace(",", ".")) for row in rows}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=60, help="the size of the class")
    parser.add_argument("--jobs", help="passed on to umbral grade")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        ours, theirs = Path(temporary, "ours"), Path(temporary, "theirs")
        ours.mkdir()
        shutil.copytree(ROOT / "instructor/source", theirs / "source")
        (ours / "seed.txt").write_text("benchmark")
        (theirs / "nbgrader_config.py").write_text(PLAIN_NBGRADER)
        with zipfile.ZipFile(ours / "moodle.zip", "w") as archive:
            for number, text in enumerate(submissions(options.students)):
                archive.writestr(f"Student_{number}_assignsubmission_file/{NAME}.ipynb", text)
                path = theirs / "submitted" / f"moodle-{number}" / NAME / f"{NAME}.ipynb"
                path.parent.mkdir(parents=True)
                path.write_text(text, encoding="utf-8")

        seconds(theirs, "-m", "nbgrader", "generate_assignment", NAME)
        alone = seconds(theirs, "-m", "nbgrader", "autograde", NAME)
        jobs = ["--jobs", options.jobs] if options.jobs else []
        driven = seconds(ours, "-m", "umbral.cli", "grade", NAME, "moodle.zip", *jobs)
        seconds(theirs, "-m", "nbgrader", "export", "--to", "marks.csv")
        marks = column(ours / "results" / NAME / "marks.csv", "id", "automatic")
        if marks != column(theirs / "marks.csv", "student_id", "score"):
            sys.exit("The two gave different marks.")
    print("| Submissions | nbgrader alone | umbral grade | Ratio |\n|---:|---:|---:|---:|")
    print(f"| {len(marks)} | {alone:.0f} s | {driven:.0f} s | {driven / alone:.2f} |")


if __name__ == "__main__":
    main()
