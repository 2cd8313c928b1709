"""Every lesson and lab, taken as a student would: exercises answered and controls moved."""

import ast
from itertools import pairwise

import ipywidgets as ui
import matplotlib.pyplot as plt
from lesson_tools import (
    LABS,
    LESSONS,
    as_in_a_new_kernel,
    cells,
    each,
    exercise_number,
    run,
    solution,
    try_listed_answers,
)
from mutants import surviving_mutants
from widget_tools import descendants

from umbral.quiz.practicing import Practice


def appearance(widget):
    return [w.value for w in descendants(widget) if isinstance(w, ui.Image | ui.HTML)]


def move_to_extremes(widget):
    """Return whether any control changed what is shown. Callbacks raise out here."""
    start, changed = appearance(widget), False
    for control in list(descendants(widget)):
        if isinstance(control, ui.IntSlider | ui.FloatSlider | ui.FloatLogSlider):
            ends = [control.min, control.max]
            if isinstance(control, ui.FloatLogSlider):
                ends = [control.base**end for end in ends]
            trait = "value"
        elif hasattr(control, "options"):
            trait, ends = "index", [0, len(control.options) - 1]
        elif isinstance(control, ui.Checkbox):
            trait, ends = "value", [False, True]
        else:
            continue
        before = getattr(control, trait)
        for value in [*ends, before]:
            setattr(control, trait, value)
            changed = changed or appearance(widget) != start
    return changed


def try_exercise(cell, folded, namespace, request):
    """Try every answer, and leave `namespace` as if the solution had been pasted over the cell."""
    name, untouched, code = exercise_number(cell), dict(namespace), solution(folded)
    verdict = run(cell.source, untouched)
    assert verdict.status == "untried", (name, verdict)
    try_listed_answers(cell, untouched)
    survivors = surviving_mutants(code, namespace, every=request.config.getoption("--survivors"))
    verdict = run(code, namespace)
    assert ast.dump(ast.parse(code).body[-1]) == ast.dump(ast.parse(cell.source).body[-1]), (
        f"{name}: the solution must end with the cell's own check(...)"
    )
    assert verdict.status == "right", (name, verdict)
    if request.config.getoption("--survivors"):
        request.node.user_properties += [("survivor", f"{name}: {s.change}") for s in survivors]
    return [f"{name}: {s.change}: {s.fault}" for s in survivors if s.fault]


@each(LESSONS + LABS)
def test_exercises_and_controls(path, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    as_in_a_new_kernel()
    namespace, faults = {"__name__": "lesson"}, []
    for cell, following in pairwise(cells(path)):
        if exercise_number(cell) and not request.config.getoption("--controls-only"):
            faults += try_exercise(cell, following, namespace, request)
        elif cell.cell_type == "code" and isinstance(
            shown := run(cell.source, namespace), ui.Widget
        ):
            if isinstance(shown, Practice):  # It has a question in place of a figure and sliders.
                assert shown.text.value
                continue
            assert any(isinstance(w, ui.Image) and w.value for w in descendants(shown)), cell.source
            assert move_to_extremes(shown), f"no control changes anything:\n{cell.source}"
    plt.close("all")
    assert not faults, "\n".join(faults)
