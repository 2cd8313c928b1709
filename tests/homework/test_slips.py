"""One slip costs one slip, and the feedback says what it was."""

import copy
import re
from functools import cache

import nbformat
import pytest
from homework_tools import ASSIGNMENTS, Teacher, filled, released, role, run, solved

from umbral.grading import templates
from umbral.teaching.homework import check_table, checks
from umbral.teaching.homework.checks import SEED_VARIABLE

OTSU, APPLICATION, KEYER = ASSIGNMENTS
pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
OVERFLOWING = "(np.int64(pixels * dark_total) - dark_pixels * total) ** 2 / (w0 * (1 - w0))"
MISCOUNTED = {  # Worked on paper from [4, 5, 3, 4, 4]. The public image has [3, 6, 3, 4, 4].
    "counts": [4, 5, 3, 4, 4],
    "w0": [0.2, 0.45, 0.6, 0.8],
    "mu0": [0, 0.556, 0.917, 1.438],
    "mu1": [2.438, 3.091, 3.5, 4],
    "between": [0.951, 1.591, 1.602, 1.051],
    "t_star": 2,
    "total_variance": 2.048,
    "eta": 0.782,
}
RIGHT = MISCOUNTED | {
    "counts": [3, 6, 3, 4, 4],
    "w0": [0.15, 0.45, 0.6, 0.8],
    "mu0": [0, 0.667, 1, 1.5],
    "mu1": [2.353, 3.091, 3.5, 4],
    "between": [0.706, 1.455, 1.5, 1],
    "total_variance": 1.9,
    "eta": 0.789,
}


@cache
def source(name, seed):
    return templates.render(name, seed, kept={"shift": 0}).source


@pytest.fixture
def mark(monkeypatch):
    """Mark some parts of a changed model. Return their marks, and what any student is told."""
    monkeypatch.setenv(SEED_VARIABLE, "a secret")
    told = []

    def publish(earned, outcomes, table=""):
        told.extend([*(each.feedback for each in outcomes), table])

    monkeypatch.setattr(checks, "publish", publish)
    monkeypatch.setattr("umbral.grading.homework.hw3_checks.publish", publish)

    def mark(name, changes, parts, seed=None):
        notebook = copy.deepcopy(source(name, seed))
        for cell in notebook.cells:
            if isinstance(change := changes.get(cell.id, cell.source), tuple):
                change, count = re.subn(*change, cell.source)
                assert count
            cell.source = change
        values = run(notebook, only={f"marks-{part}" for part in parts})
        return [values[f"marks-{part}"] for part in parts], "\n".join(told)

    return mark


def returning(table):
    return {"by-hand": f"def by_hand(): return {table}"}


@pytest.mark.parametrize(
    ("table", "marks", "words"),
    [
        (RIGHT, 20, ""),
        (MISCOUNTED, 17.5, "follows from your earlier values"),
        (RIGHT | {"total_variance": 2, "eta": 0.75}, 17.5, "Divide by 20, not 19"),
        (RIGHT | {"mu0": [0, 0.667, 1.2, 1.5], "between": [0.706, 1.455, 1.27, 1], "t_star": 1,
                  "eta": 0.766}, 17.5, "At t = 2 you have 1.2"),
        (RIGHT | {"eta": "0,789"}, 20, ""),
        (RIGHT | {"eta": ...}, 17.5, "Put a number"),
        ({key: [0] * len(v) if isinstance(v, list) else 0 for key, v in RIGHT.items()}, 0, "again"),
    ],
)  # fmt: skip
def test_an_error_in_the_table_is_carried_forward(mark, table, marks, words):
    earned, told = mark(OTSU, returning(table), ["by-hand"])
    assert earned == [marks] and words in told


def test_the_public_table_is_not_a_miscount_of_an_editions(mark):
    assert mark(OTSU, returning(RIGHT), ["by-hand"], b"a")[0][0] <= 2.5


def test_the_visible_check_refuses_a_variance_that_the_counts_contradict(capsys):
    check_table(lambda: RIGHT | {"total_variance": 1.376, "eta": 1.09})
    assert capsys.readouterr().out.startswith("✗ total_variance")


def test_a_form_filled_in_inside_an_earlier_copys_docstring_counts(mark):
    names = {"w0": "p", "mu0": "mu", "mu1": "nu"}
    form = "".join(f'"{names.get(k, k)}": {v},  # t = 0\n' for k, v in RIGHT.items())
    code = (
        f'def by_hand():\n    """{form.replace("0.667", "2 / 3")}"""\n    raise NotImplementedError'
    )
    assert mark(OTSU, {"by-hand": code}, ["by-hand"])[0] == [20]


@pytest.mark.parametrize(
    ("name", "part", "right", "slip", "marks", "words"),
    [
        (OTSU, "criterion", "levels <= t", "levels < t", 12, "belongs to the dark class"),
        (OTSU, "criterion", r"\*\* 2", "** 2 / abs(mu0 - mu1)", 12, "do not square"),
        (OTSU, "criterion", r" \* \(1 - w0\)", "", 12, "ω₀ times ω₁"),
        (OTSU, "criterion", "return 0.0", "return np.nan", 10, "gives nan. It should give 0"),
        (OTSU, "single-pass", r"\(\[t for", "([t + 1 for", 20, "otsu([8, 6]) gives 1"),
        (OTSU, "single-pass", "np.mean", "min", 20, "otsu([1, 0, 1]) gives 0. It should give 0.5"),
        (OTSU, "single-pass", "raise ValueError", "return len", 20, "should raise ValueError"),
        (OTSU, "single-pass", r"w0 \* \(1 - w0\) .*", OVERFLOWING, 20, "overflow"),
        (OTSU, "separability", "ce\n", "ce * (1 - 1 / sum(counts))\n", 8, "N − 1"),
        (APPLICATION, "ridler", r"t = int\(\(", "t = round((", 12, "Round down"),
        (APPLICATION, "kapur", r"\]\.mean\(\)", "][0]", 12, "tie"),
        (APPLICATION, "kapur", r"return -\(", "return (", 12, "minus sign"),
        (APPLICATION, "sauvola", r"image.astype\(float\)", "image", 12, "overflow"),
        (APPLICATION, "sauvola", '"mirror"', '"reflect"', 12, "border"),
        (APPLICATION, "sauvola", "np.sqrt", "", 12, "square root"),
        (APPLICATION, "bernsen", r"\.astype\(int\)", "", 12, "overflow"),
        (APPLICATION, "bernsen", "image <=", "image <", 12, "Use <="),
        (APPLICATION, "interface", r"\[before, histogram,", "[histogram, before,", 16, "order"),
        (APPLICATION, "interface", r"    redraw\(\)\n", "", 16, "Redraw once"),
        (APPLICATION, "interface", "image <= t", "image > t", 16, "image <= t"),
        (KEYER, "screen", " / 255", "", 8, "Divide them by 255"),
    ],
)  # fmt: skip
def test_one_slip_costs_little_and_is_named(mark, name, part, right, slip, marks, words):
    earned, told = mark(name, {part: (right, slip)}, [part])
    assert earned == [marks] and words in told, told


SEPARABILITY = """
def separability(counts):
    if np.count_nonzero(counts) < 2:
        return 0
    levels = {scale}np.arange(len(counts))
    return between_class_variance(counts, {t}) / np.cov(levels, fweights=counts, ddof=0)
"""


@pytest.mark.parametrize("converts", [False, True])
def test_an_index_for_a_level_costs_five_marks_in_all(mark, converts):
    (model,) = (cell.source for cell in source(OTSU, b"a").cells if cell.id == "criterion")
    scale = re.search(r"\d+ \+ \d+ \* ", model)[0]
    changes = {
        "single-pass": (r"between\[t\]", "between[i]"),
        "separability": SEPARABILITY.format(scale=scale, t=f"{scale * converts}otsu(counts)"),
    }
    earned, told = mark(OTSU, changes, ["criterion", "single-pass", "separability"], b"a")
    assert earned == [15, 20, 10] and "Return its gray level" in told and "overflow" not in told


@pytest.mark.parametrize(
    ("threshold", "marks"), [("np.searchsorted(np.cumsum(counts), sum(counts) / 2)", 10), ("7", 0)]
)
def test_speed_is_marked_apart_from_the_threshold(mark, threshold, marks):
    changes = {"single-pass": f"def otsu(counts): return {threshold}"}
    assert mark(OTSU, changes, ["speed"])[0] == [marks]


def test_a_wrong_formula_is_not_blamed_on_the_special_cases(mark):
    told = mark(OTSU, {"criterion": ("mu0 - mu1", "mu0 + mu1 + 1")}, ["criterion"])[1]
    assert "on paper" in told and "empty" not in told


def test_a_part_is_marked_although_the_one_that_it_calls_is_missing(mark):
    earned, told = mark(OTSU, {"criterion": ""}, ["criterion", "separability"])
    assert earned == [0, 10] and "correct version of between_class_variance" in told


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("changes", "marks", "words"),
    [
        ({"screen": (" / 255", " * 0")}, [0, 70], "correct version of find_screen"),
        ({"keyer": (r"return alpha\[", "return 1 - alpha[")}, [10, 56], "inverted"),
    ],
)
def test_one_slip_does_not_cost_the_whole_keyer(mark, changes, marks, words):
    earned, told = mark(KEYER, changes, ["screen", "keyer"])
    assert earned == marks and words in told


def test_feedback_gives_errors_with_their_lines_and_no_hidden_case(tmp_path, capsys):
    pytest.importorskip("nbgrader", reason="needs the instructor extra")
    teacher = Teacher(tmp_path, capsys)
    work = solved(
        OTSU,
        criterion="def between_class_variance(counts, t):\n    if t = 0:\n        return 0",
        single_pass="def otsu(counts):\n    raise KeyError(counts[:9])",
    )
    teacher.grade({"ana.ipynb": work})
    assert teacher.column("automatic") == {"ana": "30"}
    page = teacher.feedback()["ana/feedback.html"]
    assert "SyntaxError: invalid syntax" in page and "line 2: if t = 0:" in page
    assert "otsu([8, 6]) stops with KeyError: [8, 6], at `raise KeyError(counts[:9])`" in page
    teacher.grade(None, "--reveal", "cases")
    hidden = r"\[0, 0, 0, [1-9]"
    assert not re.search(hidden, page) and re.search(
        hidden, teacher.feedback()["ana/feedback.html"]
    )


@pytest.mark.thorough
@pytest.mark.parametrize("commit", ["674b4eb", "3e22b4c"])
def test_a_released_copy_with_no_written_answer_earns_its_code_alone(tmp_path, capsys, commit):
    old = released(commit, tmp_path / "old", "notebooks/homework", "instructor/source")
    model = nbformat.read(old / f"instructor/source/{OTSU}/{OTSU}.ipynb", 4)
    answers = {cell.id: cell.source for cell in model.cells if role(cell) == "answer"}
    work = filled(nbformat.read(old / f"notebooks/homework/{OTSU}.ipynb", 4), answers)
    teacher = Teacher(tmp_path / "class", capsys)
    teacher.grade({"ana.ipynb": work})
    assert teacher.column("total") == {"ana": "80"}
