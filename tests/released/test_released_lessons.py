"""A student's copy of a released lesson or lab still runs, and its judges still judge rightly."""

import json
from itertools import pairwise
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import pytest
from lesson_tools import (
    NOTEBOOKS,
    answer,
    as_in_a_new_kernel,
    exercise_number,
    released,
    run,
    solution,
    try_listed_answers,
)

from umbral.course.delivery import RELEASED

NAMES = [
    (version, name)
    for version, files in json.loads(RELEASED.read_bytes()).items()
    for name in files
    if name[0].isdigit() or name.startswith("labs/")
]


def exercises_in(name, version):
    cells = nbformat.reads(released(NOTEBOOKS / name, version).decode(), as_version=4).cells
    return cells, set(map(exercise_number, cells))


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("version", "name"),
    [
        pytest.param(v, n, id=f"{v}-{Path(n).stem}", marks=[pytest.mark.lab] * ("/" in n))
        for v, n in NAMES
    ],
)
def test_released_lesson(version, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    as_in_a_new_kernel()
    cells, _ = exercises_in(name, version)
    # The known answers are written for the last notebook that had the exercise.
    tried_later = set() if version == "0.2.0" else exercises_in(name, "0.2.0")[1]
    namespace = {"__name__": "lesson"}
    for cell, following in pairwise(cells):
        shown = run(cell.source, namespace) if cell.cell_type == "code" else None
        plt.close("all")
        if number := exercise_number(cell):
            assert shown.status == "untried", (number, shown)
            if number not in tried_later:
                try_listed_answers(cell, namespace)
            verdict = answer(cell, solution(following), namespace)
            assert verdict.status == "right", (number, verdict)
