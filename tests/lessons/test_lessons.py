"""Every lesson and lab, taken as a student would: exercises answered and controls moved."""

from itertools import pairwise

import ipywidgets as ui
from lesson_tools import (
    LABS,
    LESSONS,
    answer,
    cells,
    each,
    exercise_number,
    run,
    solution,
    try_listed_answers,
)
from widget_tools import descendants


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


@each(LESSONS + LABS)
def test_exercises_and_controls(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    namespace = {"__name__": "lesson"}
    for cell, following in pairwise(cells(path)):
        shown = run(cell.source, namespace) if cell.cell_type == "code" else None
        if number := exercise_number(cell):
            assert shown.status == "untried", (number, shown)
            try_listed_answers(cell, path, namespace)
            verdict = answer(cell, solution(following), namespace)
            assert verdict.status == "right", (number, verdict)
        if isinstance(shown, ui.Widget):
            assert move_to_extremes(shown), f"no control changes anything:\n{cell.source}"
