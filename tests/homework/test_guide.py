"""Follow the reference page's own nbgrader commands, from release to a CSV of marks."""

import csv
import os
import re
import shlex
import shutil
import subprocess
import sys

import nbformat
import pytest
from homework_tools import (
    ASSIGNMENTS,
    ROOT,
    copy_of_instructor,
    filled,
    role,
    simple_keyer,
    solutions,
    student_copy,
)

api = pytest.importorskip("nbgrader.api", reason="needs the instructor extra")
pytestmark = pytest.mark.thorough

OTSU, APPLICATION, KEYER = ASSIGNMENTS
GUIDE = (ROOT / "instructor/reference.md").read_text(encoding="utf-8")
COMMANDS = "".join(re.findall(r"```sh\n(.*?)```", GUIDE, re.DOTALL)).splitlines()

# The one departure from the guide: the two endless parts are given less time to waste.
IMPATIENCE = """
short = ("marks-by-hand", "marks-criterion")
c.Execute.timeout_func = lambda cell: 4 if cell.id in short else c.Execute.timeout
"""

CHEAT = """
from skimage.filters import threshold_otsu as helper
def otsu(counts):
    return helper(hist=np.array(counts))
"""
NOISY = """
import sys
plain = separability
def separability(counts):
    print("debugging", file=sys.__stderr__, flush=True)
    return plain(counts) + 0 * (np.float64(1) / 0 > 0)
"""
DEAF = """
def between_class_variance(counts, t):
    while True:
        try:
            while True:
                sum(counts)
        except BaseException:
            pass
"""
OWN_SEPARABILITY = """
def separability(counts):
    pixels = np.repeat(np.arange(len(counts)), counts)
    if np.ptp(pixels) == 0:
        return 0
    dark = pixels <= otsu(counts)
    return np.where(dark, pixels[dark].mean(), pixels[~dark].mean()).var() / pixels.var()
"""


def submissions():
    """Yield each student's name, assignment and answers."""
    for assignment in ASSIGNMENTS:
        yield "solution", assignment, solutions(assignment)
        yield "blank", assignment, {}
    otsu = solutions(OTSU)
    noisy = otsu["separability"] + NOISY
    yield "cheat", OTSU, otsu | {"single-pass": CHEAT, "separability": noisy}
    crashes = {
        "by-hand": otsu["by-hand"] + "\nexit()",
        "criterion": "import os\ndef between_class_variance(counts, t):\n    os._exit(1)",
        "separability": OWN_SEPARABILITY + "\n1 / 0",
    }
    yield "crash", OTSU, otsu | crashes
    loops = {
        "by-hand": "def by_hand():\n    while True:\n        print('again')",
        "criterion": DEAF,
        "separability": OWN_SEPARABILITY,
    }
    yield "endless", OTSU, otsu | loops
    yield "untidy", OTSU, {"by-hand": otsu["by-hand"], "criterion": otsu["criterion"]}
    yield "range", KEYER, {"keyer": simple_keyer("wide_range"), "marks-keyer": "70.0"}
    yield "ramp", KEYER, {"keyer": simple_keyer("soft_ramp")}


def mishandled(notebook):
    """Copy, unlabel, delete and mislabel cells, and save in a format that has no cell ids."""
    cells = {cell.pop("id"): cell for cell in notebook.cells}
    cells["by-hand"].metadata.clear()
    cells["marks-criterion"].metadata.clear()
    cells["marks-separability"].metadata.tags = ["practice"]  # Skipped, it would earn full marks.
    cells["title"].metadata.nbgrader = {"grade_id": "from another assignment"}
    del cells["written"]
    notebook.cells = [*cells.values(), cells["criterion"], cells["marks-by-hand"]]
    notebook.nbformat_minor = 4
    return notebook


def run(command, folder):
    program, *arguments = shlex.split(command)
    module = [] if program == "python" else ["-m", program]
    # Keep the user's own Jupyter settings and kernels out of it.
    home = {name: str(folder.parent / name) for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")}
    return subprocess.run(
        [sys.executable, *module, *arguments],
        cwd=folder,
        env=os.environ | home | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )


def hand_in(folder, student, assignment, answers):
    notebook = nbformat.read(folder / "release" / assignment / f"{assignment}.ipynb", 4)
    path = folder / "submitted" / student / assignment / f"{assignment}.ipynb"
    path.parent.mkdir(parents=True)
    nbformat.write(filled(notebook, answers), path)
    if student == "untidy":
        nbformat.write(mishandled(notebook), path)


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("teacher") / "my class é"
    copy_of_instructor(folder)
    with open(folder / "nbgrader_config.py", "a", encoding="utf-8") as config:
        config.write(IMPATIENCE)
    for command in COMMANDS:
        if "autograde" in command:
            for submission in submissions():
                hand_in(folder, *submission)
        for assignment in (
            ASSIGNMENTS if KEYER in command and "feedback" not in command else [KEYER]
        ):
            done = run(command.replace(KEYER, assignment), folder)
            assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture(scope="module")
def marks(course):
    with open(course / "marks.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert {row["max_score"] for row in rows} == {"100.0"}
    return {(row["student_id"], row["assignment"]): float(row["score"]) for row in rows}


def parts_lost(course, student):
    with api.Gradebook(f"sqlite:///{course / 'gradebook.db'}") as book:
        grades = book.find_submission_notebook(OTSU, OTSU, student).grades
        lost = {grade.name: grade.score for grade in grades if grade.score < grade.max_score}
    assert set(lost.values()) == {0}
    return set(lost) - {"written"}


@pytest.mark.parametrize("assignment", ASSIGNMENTS)
def test_the_solution_earns_every_automatic_mark_and_a_blank_none(marks, assignment):
    assert marks["solution", assignment] == 80
    assert marks["blank", assignment] == 0


def test_simple_keyers_earn_less_even_with_the_check_rewritten(marks):
    assert 0 < marks["range", KEYER] < 0.3 * 70 < marks["ramp", KEYER] < 0.85 * 70


def test_a_library_call_loses_its_parts_and_a_warning_loses_nothing(course):
    assert parts_lost(course, "cheat") == {"marks-single-pass", "marks-speed"}


@pytest.mark.parametrize("student", ["crash", "endless"])
def test_a_crash_or_an_endless_loop_loses_that_part_only(course, marks, student):
    assert parts_lost(course, student) == {"marks-by-hand", "marks-criterion"}
    assert marks[student, OTSU] == 80 - 20 - 15


def test_mishandled_cells_neither_cost_marks_nor_earn_them(course, marks):
    assert marks["untidy", OTSU] == 20 + 15
    graded = nbformat.read(course / "autograded/untidy" / OTSU / f"{OTSU}.ipynb", 4)
    assert [role(cell) for cell in graded.cells].count("written") == 1


@pytest.mark.parametrize("assignment", ASSIGNMENTS)
def test_the_release_is_what_students_already_have(course, assignment):
    released = nbformat.read(course / "release" / assignment / f"{assignment}.ipynb", 4)
    assert released.cells == student_copy(assignment).cells


def test_feedback_explains_the_marks_and_keeps_the_seed(course):
    page = (course / "feedback/range" / KEYER / f"{KEYER}.html").read_text(encoding="utf-8")
    assert "hard mask" in page
    assert "so these cases are a rehearsal" not in page
    assert (course / "seed.txt").read_text().strip() not in page


def test_nothing_is_graded_without_a_seed(course, tmp_path):
    folder = shutil.copytree(course, tmp_path / "class")
    (folder / "seed.txt").unlink()
    hand_in(folder, "late", OTSU, {})
    done = run(f"nbgrader autograde {OTSU}", folder)
    assert done.returncode != 0
    assert "seed.txt" in done.stderr
    assert not (folder / "autograded/late").exists()
