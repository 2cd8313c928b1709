"""Read a student's notebook, whatever saved it, and tell which assignment it is."""

import json
from collections.abc import Iterable
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from marking.archives import File
from marking.course import Assignment, functions


class Unreadable(ValueError):
    """A file is no notebook. The message says what it is."""


def _dict(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _cell(raw: dict[str, Any]) -> NotebookNode:
    """Keep a cell's text and pictures, and under ``names`` whatever may still identify it."""
    source = raw.get("source") or ""
    text = "".join(map(str, source)) if isinstance(source, list) else str(source)
    text = text.encode(errors="replace").decode().replace("\r\n", "\n")
    cell = (new_code_cell if raw.get("cell_type") == "code" else new_markdown_cell)(text)
    metadata = _dict(raw.get("metadata"))
    # Colab moves a cell's id into its metadata.
    names = _dict(metadata.get("nbgrader")).get("grade_id"), raw.get("id"), metadata.get("id")
    cell.metadata.names = [name for name in names if isinstance(name, str)]
    tagged = "practice" in str(metadata.get("tags"))
    cell.metadata.practice = tagged or text.startswith("# Marking skips this cell.")
    bundles = map(_dict, _dict(raw.get("attachments")).values())
    cell.metadata.pictures = [
        [kind, "".join(map(str, data))]
        for bundle in bundles
        for kind, data in bundle.items()
        if kind in ("image/png", "image/jpeg") and isinstance(data, str | list)
    ]
    return cell


def read(file: File) -> NotebookNode:
    """Return the notebook that a file holds, under any name, without its outputs or kernel."""
    if file.problem:
        raise Unreadable(file.problem)
    if not file.data.strip():
        raise Unreadable(f"{file.name} is empty")
    if file.data.startswith(b"%PDF"):
        raise Unreadable(f"{file.name} is a PDF, not a notebook")
    try:
        try:
            raw = json.loads(file.data)
        except UnicodeDecodeError:
            raw = json.loads(file.data.decode("cp1252", errors="replace"))
        cells = [_cell(cell) for cell in raw["cells"]]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        damaged = file.name.endswith(".ipynb")
        what = "is damaged, and cannot be read as a notebook" if damaged else "is not a notebook"
        raise Unreadable(f"{file.name} {what}") from error
    notebook = new_notebook(cells=cells)
    notebook.metadata.class_edition = str(_dict(raw.get("metadata")).get("class_edition", ""))
    return notebook


def _signs(assignment: Assignment) -> set[str]:
    """The labels of the cells that are this assignment's own, and its title."""
    title = assignment.source.cells[0].source.partition("\n")[0]
    return {title, *assignment.answers, *(part.name for part in assignment.checks)}


def identify(notebook: NotebookNode, assignments: Iterable[Assignment]) -> str | None:
    """Return the assignment whose labels, title or functions a notebook has the most of."""
    signs = {name for cell in notebook.cells for name in cell.metadata.names}
    signs |= {cell.source.partition("\n")[0] for cell in notebook.cells}
    defined = functions("\n".join(cell.source for cell in notebook.cells))
    scores = {}
    for assignment in assignments:
        asked = set().union(*assignment.answers.values())
        # A lesson may define one or two of the same functions.
        if signs & _signs(assignment) or 2 * len(asked & defined) > len(asked):
            scores[assignment.name] = len(signs & _signs(assignment)) + len(asked & defined)
    return max(scores, key=scores.__getitem__, default=None)
