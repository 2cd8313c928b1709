"""Every lesson and lab as it is stored, which is how a reader first meets it."""

import re
from itertools import pairwise

import pytest
from lesson_tools import LABS, LESSONS, cells, exercise_number

from umbral._released.exercises.lesson19 import SECTIONS

every_notebook = pytest.mark.parametrize("path", LESSONS + LABS, ids=lambda path: path.stem)


def shown(cell):
    return [output for output in cell.get("outputs", []) if "data" in output]


@every_notebook
def test_stored_outputs_are_complete_and_checked(path):
    assert path.stat().st_size < 2_000_000
    code = [cell for cell in cells(path) if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert "%pip install" in code[0].source
    for cell in code:
        tags = set(cell.metadata.get("tags", []))
        assert tags & {"widget", "timing"} or not any(tag.startswith("nbval") for tag in tags)
        assert all(o.output_type != "error" and o.get("name") != "stderr" for o in cell.outputs)
        if exercise_number(cell):
            assert shown(cell)[-1].data["text/plain"].startswith("○ Not tried yet.")


@every_notebook
def test_each_figure_is_described(path):
    for cell, following in pairwise(cells(path)):
        for output in shown(cell):
            pictures = [kind for kind in output.data if kind.startswith("image/")]
            assert not (pictures and path in LABS), "other people's pictures are not stored"
            if pictures or output.data.get("text/plain", "").startswith("<Figure"):
                assert following.source.startswith("<details><summary>Figure in words"), cell.source
            for kind in pictures:
                assert output.metadata[kind]["alt"] in " ".join(following.source.split())


@every_notebook
def test_each_exercise_stands_under_its_own_number(path):
    numbers, heading = [], None
    for cell in cells(path):
        if cell.cell_type == "markdown":
            heading = [heading, *re.findall(r"^#+ Exercise (\S+)", cell.source, re.M)][-1]
        elif number := exercise_number(cell):
            assert number == heading and number not in numbers
            numbers.append(number)
    assert len(numbers) >= (4 if path in LABS else 3)


@every_notebook
def test_it_has_its_frame(path):
    prose = [cell.source for cell in cells(path) if cell.cell_type == "markdown"]
    assert cells(path)[-1].cell_type == "markdown"
    assert re.search(r"About \d+ minutes", prose[0])
    assert "## Sources" in "\n".join(prose)
    if path in LESSONS:
        assert prose[0].startswith(f"# {path.name[:2]} · ") and "## Recap" in "\n".join(prose)
        assert all(
            f"({later.name})" in prose[-1] for later in LESSONS[LESSONS.index(path) + 1 :][:1]
        )


@pytest.mark.parametrize(("number", "heading"), SECTIONS.values())
def test_the_review_points_to_sections_that_exist(number, heading):
    prose = "\n".join(cell.source for cell in cells(LESSONS[int(number)]))
    assert heading in re.findall(r"^#+ (.+)", prose, re.M)


def test_there_is_enough_to_practice_on():
    def exercises(paths):
        return sum(bool(exercise_number(cell)) for path in paths for cell in cells(path))

    assert exercises(LESSONS) >= 110 and exercises(LABS) >= 24
