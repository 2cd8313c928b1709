"""The three assignments' checks, run in this process on right, blank and wrong answers."""

import ast
import runpy
import shutil

import matplotlib
import nbformat
import pytest
from homework_tools import ASSIGNMENTS, ROOT, filled, role, run, solutions, source, student_copy

from umbral.teaching.homework.checks import SEED_VARIABLE

OTSU, APPLICATION, KEYER = ASSIGNMENTS
OVERFLOWING = "np.int64(pixels * dark_total - dark_pixels * total) ** 2 / (w0 * (1 - w0))"


@pytest.fixture(autouse=True)
def _seed_and_no_screen(monkeypatch):
    monkeypatch.setenv(SEED_VARIABLE, "a secret")
    matplotlib.use("agg")


@pytest.mark.parametrize("assignment", ASSIGNMENTS)
def test_an_untouched_copy_runs_and_nothing_in_it_passes(assignment, capsys):
    run(student_copy(assignment))
    signs = {line[0] for line in capsys.readouterr().out.splitlines()}
    assert signs & set("○✓✗") == {"○"}


@pytest.mark.filterwarnings("ignore:FigureCanvasAgg")
@pytest.mark.parametrize("assignment", ASSIGNMENTS)
def test_the_solution_passes_the_visible_checks(assignment, capsys):
    notebook = filled(student_copy(assignment), solutions(assignment))
    # The one visible check that reads a clock is left to people.
    values = run(notebook, only={cell.id for cell in notebook.cells} - {"check-speed"})
    printed = capsys.readouterr().out
    assert {line[0] for line in printed.splitlines()} & set("○✓✗") == {"✓"}, printed
    assert assignment != KEYER or values["measure"].total == 70


@pytest.mark.parametrize(
    ("assignment", "part", "right", "slip"),
    [
        (OTSU, "by-hand", "19 / 10", "2"),
        (OTSU, "by-hand", "16 / 11", "1.4"),
        (OTSU, "criterion", "levels <= t", "levels < t"),
        (OTSU, "criterion", "return 0.0", "return np.nan"),
        (OTSU, "single-pass", "np.mean(", "min("),
        (OTSU, "single-pass", "0 < dark_pixels < pixels", "0 < dark_pixels"),
        (OTSU, "single-pass", "raise ValueError(", "return len("),
        (OTSU, "single-pass", "w0 * (1 - w0) * (mu0 - mu1) ** 2", OVERFLOWING),
        (OTSU, "separability", "/ total_variance", "/ total_variance**0.5"),
        (APPLICATION, "ridler", "while t not in seen", "if t not in seen"),
        (APPLICATION, "kapur", "].mean()", "][0]"),
        (APPLICATION, "kapur", "counts[counts > 0] / counts.sum()", "counts / counts.sum()"),
        (APPLICATION, "sauvola", "s / r - 1", "s / r"),
        (APPLICATION, "sauvola", "image.astype(float)", "image"),
        (APPLICATION, "sauvola", '"mirror"', '"constant"'),
        (APPLICATION, "bernsen", ".astype(int)", ""),
        (APPLICATION, "bernsen", ">= contrast", "> contrast"),
        (APPLICATION, "interface", 'slider.observe(redraw, "value")', ""),
        (APPLICATION, "interface", "min=3", "min=1"),
        (APPLICATION, "interface", "np.zeros(", "np.ones("),
        (APPLICATION, "interface", "except ValueError", "except KeyError"),
        (KEYER, "screen", "greens if greens.sum() > blues.sum() else blues", "greens"),
    ],
)
@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_a_typical_slip_is_shown_to_the_student_and_costs_marks(
    assignment, part, right, slip, capsys
):
    answer = solutions(assignment)[part]
    assert right in answer
    notebook = filled(source(assignment), {part: answer.replace(right, slip)})
    run(notebook, only={f"check-{part}"})
    assert "✗" in capsys.readouterr().out
    (hidden,) = (cell for cell in notebook.cells if cell.id == f"marks-{part}")
    assert run(notebook, only={hidden.id})[hidden.id] < hidden.metadata.nbgrader.points


@pytest.mark.parametrize(
    ("assignment", "part", "answer"),
    [
        (OTSU, "criterion", "def between_class_variance(counts, t): return 0"),
        (OTSU, "single-pass", "def otsu(counts): raise ValueError"),
        (OTSU, "single-pass", "def otsu(counts): return 2"),
        (OTSU, "separability", "def separability(counts): return 1"),
        (OTSU, "separability", "from umbral import *\nf = separability\n"
         "def separability(counts): return f(Histogram(counts))"),
        (APPLICATION, "ridler", "ridler = umbral.threshold_ridler"),
        (APPLICATION, "kapur", "def kapur(image): return umbral.threshold_kapur(image)"),
        (APPLICATION, "sauvola", "from skimage import filters as f\n"
         "def sauvola(i, window=15, k=0.2, r=128):\n"
         "    return i <= f.threshold_sauvola(i, window, k, r)"),
        (APPLICATION, "bernsen", "def bernsen(i, **p): return umbral.binarize(i, 'bernsen', **p)"),
        (APPLICATION, "interface", "def make_app(*given): return widgets.VBox()"),
        (KEYER, "keyer", "from umbral import chroma_key as key"),
    ],
)  # fmt: skip
def test_a_constant_or_a_library_call_earns_nothing(assignment, part, answer):
    notebook = filled(source(assignment), {part: answer})
    assert run(notebook, only={f"marks-{part}"})[f"marks-{part}"] == 0


@pytest.mark.parametrize("assignment", ASSIGNMENTS)
def test_the_rubric_adds_up_and_the_copy_gives_nothing_away(assignment):
    cells = source(assignment).cells
    points = [
        cell.metadata.nbgrader.points for cell in cells if role(cell) in ("hidden", "written")
    ]
    rows = [line.split("|")[-2] for line in cells[0].source.splitlines() if line.startswith("|")]
    assert sum(points) == sum(int(row) for row in rows if row.strip().isdigit()) == 100
    for cell in student_copy(assignment).cells:
        if role(cell) == "hidden":
            assert ast.parse(cell.source).body == []
        elif cell.id == "by-hand":
            values = [
                n.value for n in ast.walk(ast.parse(cell.source)) if isinstance(n, ast.Constant)
            ]
            assert {type(value) for value in values} == {str, type(...)}
        elif role(cell) == "answer":
            (function,) = ast.parse(cell.source).body
            assert [type(statement) for statement in function.body] == [ast.Expr, ast.Raise]
        elif role(cell) == "written":
            assert cell.source == "YOUR ANSWER HERE"


@pytest.fixture
def remake(tmp_path):
    """The command that makes the student copies, in a scratch repository."""
    pytest.importorskip("nbgrader", reason="needs the instructor extra")
    (tmp_path / "instructor").mkdir()
    script = shutil.copy(ROOT / "instructor/student_copies.py", tmp_path / "instructor")
    return runpy.run_path(script)["main"]


def test_the_student_copies_are_in_step_with_their_templates(remake, tmp_path):
    assert remake() == 0
    made = {path.stem: nbformat.read(path, 4) for path in tmp_path.glob("notebooks/homework/*")}
    kept = {assignment: student_copy(assignment) for assignment in ASSIGNMENTS}
    sources = [nbformat.read(path, 4) for path in sorted(tmp_path.glob("instructor/source/*/*"))]
    assert made == kept, "run `python instructor/student_copies.py`"
    assert sources == list(map(source, ASSIGNMENTS)), "edit umbral/grading/homework/, not source/"


def test_remaking_the_copies_spares_a_students_work(remake, tmp_path):
    remake()
    worked, damaged, untouched = sorted(tmp_path.glob("notebooks/homework/*"))
    nbformat.write(filled(student_copy(OTSU), {"written": "My answer."}), worked)
    damaged.write_text("half a file")
    changed_source = tmp_path / "instructor/source" / KEYER / untouched.name
    nbformat.write(filled(source(KEYER), {"title": "A new title"}), changed_source)
    assert remake() == 1
    assert nbformat.read(worked, 4).cells[-1].source == "My answer."
    assert damaged.read_text() == "half a file"
    assert nbformat.read(untouched, 4).cells[0].source == "A new title"
