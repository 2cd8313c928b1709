"""Make an assignment's source from its template, and add the teacher's own questions.

Both are plain text, in which a line ``%% KIND NAME [POINTS]`` starts a cell. `KINDS` lists the
kinds. A written answer's points may be its marking scheme, like ``6+6+8``.

The course's templates first go through Jinja, with ``<< value >>`` and ``<% statement %>`` because
formulas and code are full of braces. Besides its values, a template sees:

- ``edition``, the class's code, which is empty in the public copy;
- ``added``, the parts that the teacher has added;
- ``model(cell, function)``, an answer cell's function, and ``stand_in(cell)``, its text;
- ``_``, for the sentences among its values.

A cell ``%% form NAME`` is what students get in place of the whole answer cell of that name.
"""

import copy
import importlib
import re
from pathlib import Path
from typing import Any

import jinja2
import numpy as np
from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from umbral.grading import GradingError
from umbral.grading.assignment import Assignment, edition_code, is_graded, label
from umbral.grading.homework.choices import Dice
from umbral.grading.languages import EXPERIMENTS, SKIPPED
from umbral.messages import _, translations
from umbral.translation.catalogs import in_template, translator

FOLDER = Path(__file__).with_name("homework")
NAMES = sorted(path.stem for path in FOLDER.glob("hw*.txt"))
KINDS = {
    "task": "markdown locked",
    "given": "locked",  # Code that the student is given.
    "answer": "solution",
    "form": "",
    "check": "locked practice",  # A visible check, which earns nothing.
    "marks": "locked grade",  # A hidden check.
    "written": "markdown solution grade",  # It holds the model answer.
    "scratch": "",  # Code that is the student's own.
    "demo": "practice",  # The same, but marking skips it.
}
HEADING = re.compile(r"%% (\w+) ([a-z][a-z0-9_-]{0,50})(?: +(\d+(?:\.\d+)?(?:\+\d+(?:\.\d+)?)*))?")
COLUMNS = {"name", "id", "automatic", "total", "override", "comment", "notes"}  # Of marks.csv.
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def _cell(heading: str, text: str, file: str) -> NotebookNode:
    found = HEADING.fullmatch(heading.strip())
    if not found or found[1] not in KINDS or ("grade" in KINDS[found[1]]) != bool(found[3]):
        raise GradingError(
            _(
                "In {file}, the line '{line}' should be like '%% task my-name'. The kinds of cell"
                " are {kinds}. Only 'marks' and 'written' end with their points, and they must."
            ).format(file=file, line=heading.strip(), kinds=", ".join(KINDS))
        )
    kind, name, points = found.groups()
    roles, text = KINDS[kind].split(), text.strip("\n")
    if kind == "answer" and not re.search(r"(?s)# BEGIN SOLUTION.*# END SOLUTION", text):
        raise GradingError(
            _(
                "In {file}, put the solution of '{name}' between the comments BEGIN SOLUTION and"
                " END SOLUTION. Otherwise the students would be handed it."
            ).format(file=file, name=name)
        )
    if kind == "marks" and "BEGIN HIDDEN TESTS" not in text:
        text = f"# Hidden checks: {name}\n# BEGIN HIDDEN TESTS\n{text}\n# END HIDDEN TESTS"
    cell = (new_markdown_cell if "markdown" in roles else new_code_cell)(text, id=name)
    if "practice" in roles:
        cell.metadata.tags = ["practice"]
    if {"locked", "solution"} & set(roles):
        flags = {role: role in roles for role in ("grade", "locked", "solution", "task")}
        cell.metadata.nbgrader = from_dict({**flags, "grade_id": name, "schema_version": 3})
    if points:
        scheme = [float(item) if "." in item else int(item) for item in points.split("+")]
        cell.metadata.nbgrader.points = sum(scheme)
        if len(scheme) > 1:
            cell.metadata.scheme = scheme
    return cell


def parse(text: str, file: str) -> list[NotebookNode]:
    """The cells of a text. What comes before the first is a comment."""
    pieces = re.split(r"(?m)^(%% .*)$", text)[1:]
    cells: list[NotebookNode] = []
    for heading, body in zip(pieces[::2], pieces[1::2], strict=True):
        cell = _cell(heading, body, file)
        if heading.split()[1] == "form" and cells and cells[-1].id == cell.id:
            cells[-1].metadata.form = cell.source
        else:
            cells.append(cell)
    return cells


def read_questions(path: Path) -> list[NotebookNode]:
    """The cells that a teacher adds to an assignment, if there is such a file."""
    if not path.is_file():
        return []
    try:
        cells = parse(path.read_text(encoding="utf-8-sig"), str(path))
    except UnicodeError as error:
        raise GradingError(_("Save {path} as UTF-8.").format(path=path)) from error
    if not any(map(is_graded, cells)):
        raise GradingError(
            _("{path} needs a cell that earns marks, like '%% marks my-name 10'.").format(path=path)
        )
    for cell in cells:
        cell.metadata.added = True
    return cells


def add_questions(source: NotebookNode, questions: list[NotebookNode]) -> None:
    """Put the teacher's questions last, in place of any that were added before."""
    source.cells = [cell for cell in source.cells if not cell.metadata.get("added")]
    for cell in questions:
        taken = {name for other in source.cells for name in (label(other), other.get("id"))}
        if cell.id in taken | COLUMNS:
            raise GradingError(
                _("The name '{name}' is taken. Rename the cell that you added.").format(
                    name=cell.id
                )
            )
        source.cells.append(cell)


def _fill(name: str, values: dict[str, Any], language: str) -> list[NotebookNode]:
    """Fill a template twice: the first time gives the solutions, which the checks may use."""

    def load(file: str) -> str:
        text = (FOLDER / file).read_text(encoding="utf-8")
        return text if language == "en" else in_template(text, translator(file, language))

    say = translations(language).gettext
    values = values | {"np": np, "_": say, "experiments": say(EXPERIMENTS), "skipped": say(SKIPPED)}
    template = jinja2.Environment(
        *("<%", "%>", "<<", ">>", "<#", "#>"),
        loader=jinja2.FunctionLoader(load),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        keep_trailing_newline=True,
    ).get_template(f"{name}.txt")
    draft = template.render(values, stand_in=str, model=lambda *names: np.asarray)
    solutions = {cell.id: cell.source for cell in parse(draft, name)}

    def model(cell: str, function: str) -> Any:
        from scipy import ndimage

        names = {"np": np, "ndimage": ndimage}
        exec(solutions[cell], names)
        return names[function]

    def stand_in(cell: str) -> str:
        return re.sub(r"\n *# (BEGIN|END) SOLUTION", "", solutions[cell])

    return parse(template.render(values, stand_in=stand_in, model=model), name)


def render(
    name: str,
    seed: bytes | None = None,
    questions: list[NotebookNode] | None = None,
    kept: dict[str, Any] | None = None,
    language: str = "en",
) -> Assignment:
    """The source of an assignment: the public one, or the edition that only `seed` gives."""
    module = importlib.import_module(f"umbral.grading.homework.{name}")
    source = new_notebook(metadata=from_dict(METADATA))
    if seed is None:
        values = module.public() | {"edition": ""}
    else:
        dice = Dice(name, seed, dict(kept or {}))
        values = module.draw(dice) | {"edition": edition_code(seed)}
        source.metadata.update(class_edition=values["edition"], kept=dice.kept)
    added = Assignment(name, new_notebook(cells=[]))
    add_questions(added.source, questions or [])
    source.cells = _fill(name, values | {"added": added.parts}, language)
    add_questions(source, questions or [])
    return Assignment(name, source)


def translated(assignment: Assignment, language: str, seed: bytes | None = None) -> Assignment:
    """The same assignment in `language`, but for the cells that the teacher wrote or changed."""
    if language == "en" or assignment.name not in NAMES:
        return assignment
    source, seed = copy.deepcopy(assignment.source), seed if assignment.edition else None
    added = [cell for cell in source.cells if cell.metadata.get("added")]
    kept = source.metadata.get("kept", {"shift": 0})  # Only a hidden check depends on it.
    english, other = (render(assignment.name, seed, added, kept, code) for code in ("en", language))
    cells = {a.source: b for a, b in zip(english.source.cells, other.source.cells, strict=True)}
    for cell in source.cells:
        if new := cells.get(cell.source):
            cell.source = new.source
            if "form" in new.metadata:
                cell.metadata.form = new.metadata.form
    return Assignment(assignment.name, source)
