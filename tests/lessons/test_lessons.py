"""Every lesson, taken as a student would: exercises answered, controls moved, links followed."""

import ast
import re
import runpy
from pathlib import Path

import ipywidgets as ui
import nbformat
import pytest
from widget_tools import descendants

from umbral.teaching.checking import Verdict

HERE = Path(__file__).parent
NOTEBOOKS = HERE.parent.parent / "notebooks"
LESSONS = sorted(NOTEBOOKS.glob("[0-9][0-9]_*.ipynb"))
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


def cells(path):
    return nbformat.read(path, as_version=4).cells


def run(code, namespace):
    """Run a cell, and return what it would display."""
    *body, last = ast.parse(code).body
    shown = isinstance(last, ast.Expr)
    exec(compile(ast.Module(body if shown else [*body, last], []), "<cell>", "exec"), namespace)
    return eval(compile(ast.Expression(last.value), "<cell>", "eval"), namespace) if shown else None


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


def try_exercise(cell, folded, wrong_answers, namespace):
    """The blank and a typical wrong answer fail; the folded solution passes."""
    call = ast.parse(cell.source).body[-1]
    name, ask = call.value.args[0].value, ast.unparse(call)
    assert folded.source.startswith("<details>"), f"{name} has no folded solution"
    solution = "\n".join(re.findall(r"```python\n(.*?)```", folded.source, re.DOTALL))

    def verdict(code):
        scratch = dict(namespace)
        run(cell.source, scratch)
        return run(f"{code}\n{ask}", scratch)

    assert verdict("").status != "right", name
    mistake = verdict(wrong_answers.pop(name))
    assert mistake.status == "wrong" and mistake.message, name
    assert verdict(solution).status == "right", (name, verdict(solution))


@each_lesson
def test_exercises_and_controls(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    wrong_answers = runpy.run_path(HERE / "answers" / f"lesson{path.name[:2]}.py")["WRONG"]
    assert len(wrong_answers) >= 3
    namespace, lesson = {"__name__": "lesson"}, cells(path)
    for cell, following in zip(lesson, [*lesson[1:], None], strict=True):
        shown = run(cell.source, namespace) if cell.cell_type == "code" else None
        if isinstance(shown, Verdict):
            try_exercise(cell, following, wrong_answers, namespace)
        if isinstance(shown, ui.Widget):
            assert move_to_extremes(shown), f"no control changes anything:\n{cell.source}"
    assert not wrong_answers, "these exercises are not in the lesson"


@each_lesson
def test_stored_outputs_are_complete_and_checked(path):
    assert path.stat().st_size < 2_000_000
    code = [cell for cell in cells(path) if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    for cell in code:
        tags = set(cell.metadata.get("tags", []))
        assert tags & {"widget", "timing"} or not any(tag.startswith("nbval") for tag in tags)
        assert all(o.output_type != "error" and o.get("name") != "stderr" for o in cell.outputs)


@each_lesson
def test_lesson_has_its_frame(path):
    prose = [cell.source for cell in cells(path) if cell.cell_type == "markdown"]
    assert prose[0].startswith(f"# {path.name[:2]} · ")
    assert re.search(r"About \d+ minutes", prose[0])
    assert "## Recap" in "\n".join(prose) and "## Sources" in "\n".join(prose)
    if later := [lesson.name for lesson in LESSONS if lesson > path]:
        assert f"({later[0]})" in prose[-1]
