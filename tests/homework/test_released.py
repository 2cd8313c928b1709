"""What earlier versions made, with their own code, and the commands that their guides gave."""

import inspect
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys

import nbformat
import pytest
from homework_tools import (
    ASSIGNMENTS,
    ROOT,
    SEED,
    Teacher,
    filled,
    released,
    role,
    solutions,
    student_copy,
    without_million,
    zipped,
)

from umbral.grading import templates
from umbral.grading.class_folder import ClassFolder

api = pytest.importorskip("nbgrader.api", reason="needs the instructor extra")
pytestmark = pytest.mark.thorough

OTSU, APPLICATION, KEYER = ASSIGNMENTS
FIRST, SECOND = "674b4eb", "3e22b4c"
WORKSHEET = """\
Identifier,Full name,Status,Grade,Maximum grade,Grade can be changed,Last modified (grade)
Participant 1,Ann Lee,Submitted,,100.00,Yes,-
Participant 2,Bo Li,Submitted,,100.00,Yes,-
"""


@pytest.fixture(autouse=True)
def _own_settings(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(name, str(tmp_path / name))


def python(folder, *arguments, status=0, **variables):
    done = subprocess.run(
        [sys.executable, *arguments],
        cwd=folder,
        env=os.environ | variables,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def answers(path):
    return {cell.id: cell.source for cell in nbformat.read(path, 4).cells if role(cell) == "answer"}


def copy_scripts(folder):
    ignored = (ROOT / "instructor/.gitignore").read_text().replace("/", "").splitlines()
    skip = shutil.ignore_patterns(*ignored)
    return shutil.copytree(ROOT / "instructor", folder, ignore=skip, dirs_exist_ok=True)


def test_a_class_of_the_second_version_carries_on(tmp_path, capsys):
    folder = released(SECOND, tmp_path, "instructor", "umbral") / "instructor"
    (folder / "seed.txt").write_text(SEED)
    teacher, old = Teacher(folder, capsys), {"PYTHONPATH": str(tmp_path)}
    python(folder, "-c", f"import edition; edition.make({OTSU!r})", **old)
    source = folder / "edition" / OTSU / f"{OTSU}.ipynb"
    model, before = without_million(answers(source)), source.read_bytes()
    work = filled(
        nbformat.read(folder / "handout" / f"{OTSU}.ipynb", 4), model | {"written": "So."}
    )
    files = {
        "Ann Lee_1_assignsubmission_file/a.ipynb": work,
        "Bo Li_2_assignsubmission_file/a.pdf": "%PDF",
    }
    teacher.write("class.zip", zipped(files))
    teacher.write("sheet.csv", WORKSHEET)
    python(folder, "grade.py", OTSU, "class.zip", "sheet.csv", "--timeout", "200", **old)
    ann = {"written": "17.5", "comment": "Good.", "notes": "ask her"}
    teacher.enter({"1": ann, "2": {"override": "40", "written": "5"}})
    python(folder, "grade.py", OTSU, **old)
    marks, upload = teacher.marks(), teacher.table("upload.csv")
    assert teacher.column("total") == {"1": "87.5", "2": "45"}

    def is_whole():
        for id, row in teacher.marks().items():
            assert all(
                row[column] == marks[id][column] for column in marks[id] if column != "notes"
            )
        return teacher.table("upload.csv") == upload and "ask her" in teacher.marks()["1"]["notes"]

    python(folder, "grade.py", OTSU)  # The scripts that were copied, on today's library.
    assert is_whole()
    teacher.grade()
    assert is_whole() and source.read_bytes() == before
    assert "Good." in teacher.feedback()["Ann Lee_1_assignsubmission_file_feedback.html"]
    with api.Gradebook(f"sqlite:///{folder / 'gradebook.db'}") as book:
        assert book.find_submission(OTSU, "moodle-1").score == 87.5
    (folder / "gradebook.db").unlink()
    teacher.umbral("class", "handout", OTSU, "--renew")  # Today's checks, and the same numbers.
    teacher.grade()
    assert is_whole() and source.read_bytes() != before


def test_a_seed_draws_the_edition_that_it_drew_in_the_second_version(tmp_path):
    folder = released(SECOND, tmp_path, "instructor", "umbral") / "instructor"
    make = (
        "import nbformat; from editions import *; chroma_key.fair_shift = lambda first: 0\n"
        "for name in VARIATIONS:\n    for seed in 'ab':\n        nbformat.write("
        "class_edition(Assignment.load(name), seed.encode()).source, f'{name}-{seed}.ipynb')"
    )
    python(folder, "-c", make, PYTHONPATH=str(tmp_path))

    def drawn(code):
        """The numbers and the rules of the solutions, whatever their comments now say."""
        code = re.sub(r'(?s)""".*?"""|#[^\n]*', "", code)
        return set(re.findall(r"[\d.]*\d|\bmin\b|\bmax\b|\[\w+, \w+, \w+\]|1 - alpha\[", code))

    for name in ASSIGNMENTS:
        for seed in "ab":
            today = templates.render(name, seed.encode(), kept={"shift": 0})
            for cell, code in answers(folder / f"{name}-{seed}.ipynb").items():
                assert drawn(code) <= drawn(today.cells[cell].source), (name, seed, cell)


def test_a_gradebook_of_the_first_version_keeps_its_marks_and_comments(tmp_path, capsys):
    folder = released(FIRST, tmp_path, "instructor", "notebooks/homework", "umbral") / "instructor"
    (folder / "seed.txt").write_text(SEED)
    teacher = Teacher(folder, capsys)
    work = nbformat.read(tmp_path / "notebooks/homework" / f"{OTSU}.ipynb", 4)
    model = without_million(answers(folder / "source" / OTSU / f"{OTSU}.ipynb"))
    teacher.write(f"submitted/ana/{OTSU}/{OTSU}.ipynb", filled(work, model | {"written": "So."}))
    for command in ("generate_assignment", "autograde"):
        python(folder, "-m", "nbgrader", command, OTSU, PYTHONPATH=str(tmp_path))
    with api.Gradebook(f"sqlite:///{folder / 'gradebook.db'}") as book:
        book.find_grade("written", OTSU, OTSU, "ana").manual_score = 12
        book.find_grade("marks-speed", OTSU, OTSU, "ana").manual_score = 5
        book.find_comment("written", OTSU, OTSU, "ana").manual_comment = "Say why."
        book.db.commit()

    assert not ClassFolder(folder).has_own_source(OTSU)
    copy_scripts(folder)
    python(folder, "grade.py", OTSU, "submitted", PATH=os.defpath)  # Not activated.
    ana = teacher.marks()["ana"]
    assert [ana[c] for c in ("automatic", "written", "total")] == ["70", "12", "87"]
    assert ana["comment"] == "Say why."
    with api.Gradebook(f"sqlite:///{folder / 'gradebook.db'}") as book:
        assert book.find_submission(OTSU, "ana").score == 87


@pytest.mark.parametrize("name", [APPLICATION, KEYER])
def test_work_on_a_released_template_earns_what_it_was_promised(tmp_path, capsys, name):
    teacher = Teacher(tmp_path / "class", capsys, name)
    first, second = (
        released(commit, tmp_path / commit, "notebooks/homework", "instructor/source")
        for commit in (FIRST, SECOND)
    )
    template = f"notebooks/homework/{name}.ipynb"
    model = answers(second / "instructor/source" / name / f"{name}.ipynb")
    if name == KEYER:
        keyers = runpy.run_path(str(ROOT / "benchmarks/homework_marks.py"))
        steps = [keyers[name] for name in ("greenness", "screen_first", "normalized_ramp")]
        model["keyer"] = "\n".join([*map(inspect.getsource, steps), "key = normalized_ramp"])
    files = {"first.ipynb": filled(nbformat.read(first / template, 4), model)}
    if name == KEYER:  # The other two are the same in both versions.
        files["second.ipynb"] = filled(nbformat.read(second / template, 4), model)
    teacher.grade(files, "--timeout", "600")
    marks = {id: float(mark) for id, mark in teacher.column("automatic").items()}
    assert marks == {"first": 80} if name != KEYER else marks["second"] < 55 < 65 < marks["first"]
    assert name != KEYER or "mean, as counted" in teacher.feedback()["second/feedback.html"]


def mishandled(notebook):
    """Copy, unlabel, delete and mislabel cells, and save in a format that has no cell ids."""
    cells = {cell.pop("id"): cell for cell in notebook.cells}
    cells["by-hand"].metadata.clear()
    cells["marks-criterion"].metadata.clear()
    cells["marks-speed"].source = "10.0"
    cells["marks-separability"].metadata.tags = ["practice"]  # Skipped, it would earn full marks.
    cells["title"].metadata.nbgrader = {"grade_id": "from another assignment"}
    del cells["written"]
    notebook.cells = [*cells.values(), cells["criterion"], cells["marks-by-hand"]]
    notebook.nbformat_minor = 4
    return notebook


def test_nbgraders_own_commands_as_the_reference_gives_them(tmp_path):
    folder = copy_scripts(tmp_path / "my class é")
    guide = (ROOT / "instructor/reference.md").read_text(encoding="utf-8")
    commands = "".join(re.findall(r"```sh\n(.*?)```", guide, re.DOTALL)).splitlines()
    generate, autograde, *others = (["-m", *shlex.split(command)] for command in commands)
    python(folder, *generate)
    work = nbformat.read(folder / "release" / OTSU / f"{OTSU}.ipynb", 4)
    assert work.cells == student_copy(OTSU).cells
    path = folder / "submitted/ana" / OTSU / f"{OTSU}.ipynb"
    path.parent.mkdir(parents=True)
    tried = {cell: solutions(OTSU)[cell] for cell in ("by-hand", "criterion")}
    nbformat.write(mishandled(filled(work, tried)), path)
    assert "seed.txt" in python(folder, *autograde, status=1)
    assert not (folder / "autograded").exists()

    (folder / "seed.txt").write_text(SEED)
    for command in (autograde, *others):
        python(folder, *command)
    assert ",35.0,100.0" in (folder / "marks.csv").read_text()
    page = (folder / "feedback/ana" / OTSU / f"{OTSU}.html").read_text(encoding="utf-8")
    assert "not tried yet" in page and SEED not in page and "are a rehearsal" not in page
    graded = nbformat.read(folder / "autograded/ana" / OTSU / f"{OTSU}.ipynb", 4)
    assert [role(cell) for cell in graded.cells].count("written") == 1
    assert "Wrote" in python(folder, "edition.py", OTSU)
    assert ClassFolder(folder).edition(OTSU)
