"""A student's copy of a released lesson still runs, and its solutions are still right."""

from itertools import pairwise

import nbformat
import pytest
from lesson_tools import (
    LESSONS,
    answer,
    cells,
    each,
    exercise_number,
    released,
    run,
    solution,
    try_listed_answers,
)


@pytest.mark.thorough
@each(LESSONS[:18])
def test_released_lesson(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    current = set(map(exercise_number, cells(path)))
    namespace = {"__name__": "lesson"}
    for cell, following in pairwise(nbformat.reads(released(path).decode(), as_version=4).cells):
        if cell.cell_type == "code":
            run(cell.source, namespace)
        if number := exercise_number(cell):
            verdict = answer(cell, solution(following), dict(namespace))
            assert verdict.status == "right", (number, verdict)
            if number not in current:
                try_listed_answers(cell, path, namespace)
