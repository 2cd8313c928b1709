"""Taking a notebook as a student would, without a kernel."""

import ast
import gc
import re
import runpy
import subprocess
from pathlib import Path

import nbformat
import pytest

from umbral.course.outline import OUTLINE
from umbral.teaching.checking import Function

ROOT = Path(__file__).parent.parent
NOTEBOOKS = ROOT / "notebooks"
LESSONS = sorted(NOTEBOOKS.glob("[0-9][0-9]*_*.ipynb"))
LABS = sorted(NOTEBOOKS.glob("labs/*.ipynb"))
OUTLINED = {NOTEBOOKS / f"{lesson.stem}.ipynb": lesson for lesson in OUTLINE}
RELEASES = {
    "0.1.0": "674b4eb76fa5da0c38adee3d48682b10d045769e",
    "0.2.0": "3e22b4c3b0b8827eb6085a1e70dbb9e9df88988c",
}


def each(paths):
    marks = {path: [pytest.mark.lab] if path in LABS else [] for path in paths}
    return pytest.mark.parametrize(
        "path", [pytest.param(p, id=p.stem, marks=marks[p]) for p in paths]
    )


def cells(path):
    return nbformat.read(path, as_version=4).cells


def from_history(*arguments):
    try:
        return subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("needs git, and a clone with its history")


def released(path, version="0.1.0"):
    """The bytes of a file as a released version had it."""
    return from_history("show", f"{RELEASES[version]}:{Path(path).relative_to(ROOT).as_posix()}")


def released_names(version):
    """The files of a released version's notebooks folder."""
    listing = from_history("ls-tree", "-r", "--name-only", f"{RELEASES[version]}:notebooks")
    return listing.decode().splitlines()


def as_in_a_new_kernel():
    """A judge remembers the starter code of its notebook, and several versions share a judge."""
    for judge in gc.get_objects():
        if type(judge) is Function:
            judge._as_given.clear()


def run(code, namespace):
    """Run a cell, and return what it would display."""
    *body, last = ast.parse(code).body or [ast.Pass(lineno=1, col_offset=0)]
    shown = isinstance(last, ast.Expr)
    exec(compile(ast.Module(body if shown else [*body, last], []), "<cell>", "exec"), namespace)
    return eval(compile(ast.Expression(last.value), "<cell>", "eval"), namespace) if shown else None


def exercise_number(cell):
    found = cell.cell_type == "code" and re.search(r'^check\(\s*"(\w+\.\w+)"', cell.source, re.M)
    return found[1] if found else None


def listed_answers(exercise):
    """The known wrong and right answers to an exercise, given by its name or released number."""
    part, _, name = exercise.partition(".")
    if re.fullmatch(r"L?\d+", part):
        module = f"lab{part[1:]}" if part.startswith("L") else f"lesson{part:0>2}"
        path, name = ROOT / "tests" / "released" / "answers" / f"{module}.py", exercise
    else:
        path = ROOT / "umbral" / "course" / part / "answers.py"
    listed = runpy.run_path(path)
    return listed["WRONG"].get(name), listed["RIGHT"].get(name)


def solution(folded):
    assert folded.source.startswith("<details><summary>Solution"), folded.source
    inside = folded.source.partition("</details>")[0]
    return "\n".join(re.findall(r"```python\n(.*?)```", inside, re.DOTALL))


def answer(cell, code, namespace):
    """Run an exercise's cell, then `code`, and ask the checker again."""
    *given, ask = map(ast.unparse, ast.parse(cell.source).body)
    code = code.rstrip()
    if (statements := ast.parse(code).body) and ast.unparse(statements[-1]) == ask:
        ask = ""
    return run("\n".join([*given, code, ask]), namespace)


def try_listed_answers(cell, namespace):
    """Each plausible wrong answer fails with a hint that fits, and each right form passes."""
    number = exercise_number(cell)
    wrong, right = listed_answers(number)
    assert wrong and right, f"{number} has no answers to try"
    for code, hint in wrong:
        verdict = answer(cell, code, dict(namespace))
        assert verdict.status == "wrong" and hint and hint in verdict.message, (
            number,
            code,
            verdict,
        )
    for code in right:
        verdict = answer(cell, code, dict(namespace))
        assert verdict.status == "right", (number, code, verdict)
