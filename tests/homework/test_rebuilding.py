"""Mishandled notebooks are put right, and then marked in this process."""

import copy

import nbformat
import pytest
from homework_tools import ASSIGNMENTS, as_bytes, run, solutions, solved, student_copy
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

pytest.importorskip("nbgrader", reason="needs the instructor extra")

from umbral.grading import templates
from umbral.grading.downloads import File
from umbral.grading.notebooks import Unreadable, identify, read
from umbral.grading.rebuilding import rebuild
from umbral.grading.results import Result
from umbral.grading.similarity import flag_alike
from umbral.grading.students import Student

KNOWN = [templates.render(name) for name in ASSIGNMENTS]
OTSU = ASSIGNMENTS[0]
CRITERION = solutions(OTSU)["criterion"]
WRONG = "def between_class_variance(counts, t):\n    return -1"
PLACE = 7  # Of the criterion's cell.


def reread(notebook):
    return read(File(("hw.ipynb",), as_bytes(notebook)))


def rebuilt(notebook):
    work = rebuild(reread(notebook), KNOWN[0])
    nbformat.validate(work.notebook)
    return work


def unlabeled(cells):
    for cell in cells:
        cell.metadata.clear()
        del cell["id"]


def stub_copied_below(cells):
    cells.insert(PLACE + 1, student_copy(OTSU).cells[PLACE])


def wrong_copy_above(cells):
    cells.insert(PLACE, copy.deepcopy(cells[PLACE]))
    cells[PLACE].source = WRONG


def retyped_at_the_end(cells):
    del cells[PLACE]
    cells.append(new_code_cell(CRITERION))


def broken_by_an_experiment(cells):
    cells.append(new_code_cell(WRONG))


def only_the_answers_left(cells):
    cells[:] = [cell for cell in cells if cell.id in solutions(OTSU)]


def made_markdown(cells):
    cells[PLACE].cell_type = "markdown"


def typed_into_the_check(cells):
    cells[PLACE + 2].source = CRITERION
    cells[PLACE] = student_copy(OTSU).cells[PLACE]


def imported_in_the_first_cell(cells):
    cells[1].source += "\nimport numpy as mine"
    cells[PLACE].source = CRITERION.replace("np.", "mine.")


@pytest.mark.parametrize(
    "mishap",
    [
        unlabeled,
        stub_copied_below,
        wrong_copy_above,
        retyped_at_the_end,
        broken_by_an_experiment,
        only_the_answers_left,
        made_markdown,
        typed_into_the_check,
        imported_in_the_first_cell,
    ],
)
def test_a_mishap_costs_nothing(mishap):
    notebook = solved(OTSU)
    mishap(notebook.cells)
    assert identify(reread(notebook), KNOWN) == OTSU
    work = rebuilt(notebook)
    assert run(work.notebook, only={"marks-criterion"})["marks-criterion"] == 15
    assert "dark = levels <= t" in work.code["criterion"]


def test_the_slow_practice_cells_stay_out_even_without_their_tags():
    notebook = student_copy(ASSIGNMENTS[2])
    unlabeled(notebook.cells)
    cells = rebuild(reread(notebook), KNOWN[2]).notebook.cells
    assert not any("seed=0" in cell.source for cell in cells if cell.cell_type == "code")


def test_a_deleted_answer_is_noted():
    notebook = solved(OTSU)
    del notebook.cells[PLACE]
    assert rebuilt(notebook).notes == ["the answer cell of between_class_variance is missing"]


@pytest.mark.parametrize("where", ["in its cell", "below", "far above", "in code", "unlabeled"])
def test_a_written_answer_is_found(where):
    notebook = solved(OTSU)
    assert rebuilt(notebook).essays == {"written": []}
    if where in ("in its cell", "unlabeled"):
        notebook.cells[-1].source = "My answer."
    else:
        cell = (new_code_cell if where == "in code" else new_markdown_cell)("My answer.")
        notebook.cells.insert(3 if where == "far above" else 99, cell)
    if where == "unlabeled":
        unlabeled(notebook.cells)
    assert [cell.source for cell in rebuilt(notebook).essays["written"]] == ["My answer."]


def test_each_assignment_is_known_and_a_lesson_is_none():
    assert [identify(reread(student_copy(name)), KNOWN) for name in ASSIGNMENTS] == ASSIGNMENTS
    assert identify(reread(new_notebook(cells=[new_code_cell(CRITERION)])), KNOWN) is None


@pytest.mark.parametrize("data", [b"", b"%PDF-1.4", b"[1]", b'{"cells": [3]}', b"\xff\xd8\xff"])
def test_what_is_no_notebook_is_named(data):
    with pytest.raises(Unreadable, match=r"^hw\.ipynb is "):
        read(File(("hw.ipynb",), data))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_notebook_saved_by_notepad(encoding):
    data = nbformat.writes(solved(OTSU)).encode(encoding)
    assert read(File(("hw.txt",), data)).cells[PLACE].source == CRITERION


def test_a_disguised_copy_is_flagged_and_other_work_is_not():
    disguised = {
        name.replace("-", "_"): code.replace("dark", "low").replace("    # END", "    # Mine\n#")
        for name, code in solutions(OTSU).items()
    }
    own = "def otsu(c):\n    return max(range(len(c)), key=lambda t: between_class_variance(c, t))"
    notebooks = {
        "ana": solved(OTSU),
        "bo": solved(OTSU, **disguised),
        "cy": solved(OTSU, single_pass=own),
        "blank": student_copy(OTSU),
        "blank too": student_copy(OTSU),
    }
    results = [Result(Student(n, n, "folder"), rebuilt(nb)) for n, nb in notebooks.items()]
    flag_alike(results, KNOWN[0])
    public = "code follows the public solution closely"
    assert results[0].notes == ["code identical to that of bo (bo)", public]
    assert [result.notes for result in results[2:]] == [[], [], []]
