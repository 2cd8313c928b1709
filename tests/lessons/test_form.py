"""What every lesson and lab has in common, read from its text."""

import re
from itertools import pairwise

import pytest
from lesson_tools import LABS, LESSONS, OUTLINED, cells, exercise_number

from umbral.teaching.checking.lookup import exercises_of

every_notebook = pytest.mark.parametrize("path", OUTLINED, ids=lambda path: path.stem)


def prose(path):
    return [cell.source for cell in cells(path) if cell.cell_type == "markdown"]


def minutes(path):
    return int(re.search(r"About (\d+) minutes", prose(path)[0])[1])


def test_the_notebooks_are_those_of_the_outline():
    assert set(LESSONS + LABS) == set(OUTLINED)


@every_notebook
def test_exercises_are_numbered_in_order_and_match_their_judges(path):
    lesson, found, heading = OUTLINED[path], [], None
    for cell in cells(path):
        if cell.cell_type == "markdown":
            heading = [heading, *re.findall(r"^#+ Exercise (\S+)", cell.source, re.M)][-1]
        elif name := exercise_number(cell):
            found.append((heading, name))
    judges = enumerate(exercises_of(lesson.name), 1)
    assert found == [(f"{lesson.number.removeprefix('0')}.{n}", name) for n, name in judges]
    assert len(found) >= (4 if lesson.is_lab else 3)


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_is_one_sitting(path):
    assert len(" ".join(prose(path)).split()) <= 2300


@every_notebook
def test_it_has_its_frame(path):
    lesson, text = OUTLINED[path], prose(path)
    code = [cell.source for cell in cells(path) if cell.cell_type == "code"]
    assert minutes(path) and "%pip install" in code[0] and "try:" not in code[0]
    assert re.search(rf'progress\(("{lesson.name}")?\)', code[-1])
    assert cells(path)[-1].cell_type == "markdown" and "## Sources" in "\n".join(text)
    if not lesson.is_lab:
        assert text[0].startswith(f"# {lesson.number} · ") and "## Recap" in "\n".join(text)
        assert ("Core path" if lesson.core else "Optional") in text[0]


@pytest.mark.parametrize("core", [False, True])
def test_each_lesson_links_to_the_next(core):
    paths = [p for p, lesson in OUTLINED.items() if not lesson.is_lab and lesson.core >= core]
    assert [a.name for a, b in pairwise(paths) if f"({b.name})" not in prose(a)[-1]] == []


def test_the_core_path_takes_about_twelve_hours():
    assert 11 <= sum(minutes(path) for path, lesson in OUTLINED.items() if lesson.core) / 60 <= 13


def test_there_is_enough_to_practice_on():
    def exercises(paths):
        return sum(bool(exercise_number(cell)) for path in paths for cell in cells(path))

    assert exercises(LESSONS) >= 110 and exercises(LABS) >= 24
