"""Read a student's notebook, whatever saved it, and tell which assignment it is."""

import base64
import json
from collections.abc import Iterable
from typing import Any

from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from umbral.grading.assignment import Assignment, checksum, functions
from umbral.grading.downloads import File
from umbral.grading.languages import METADATA_KEY, SKIPPED, in_every_language
from umbral.messages import _

PICTURE_TYPES = ("image/png", "image/jpeg", "image/gif", "image/webp", "image/svg+xml")


class Unreadable(ValueError):
    """A file is no notebook. The message says what it is."""


def _dict(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _text(value: Any) -> str:
    text = "".join(map(str, value)) if isinstance(value, list) else str(value or "")
    return text.encode(errors="replace").decode().replace("\r\n", "\n")


def _picture(bundle: Any, svg_is_text: bool) -> str:
    """The picture among the forms of an output or an attachment, as a data URL."""
    for kind in PICTURE_TYPES:
        if data := _text(_dict(bundle).get(kind)):
            if kind == "image/svg+xml" and svg_is_text:
                data = base64.b64encode(data.encode()).decode()
            return f"data:{kind};base64,{''.join(data.split())}"
    return ""


def _output(raw: Any) -> dict[str, Any]:
    """What a cell showed when the student saved it: a picture, or else its plain text."""
    output = _dict(raw)
    if picture := _picture(output.get("data"), svg_is_text=True):
        return {"picture": picture}
    if "ename" in output:
        return {"text": _text(f"{output['ename']}: {output.get('evalue', '')}"), "is_error": True}
    text = output.get("text") or _dict(output.get("data")).get("text/plain")
    return {"text": _text(text), "is_value": "data" in output}


def _is_untouched(cell: NotebookNode, flags: dict[str, Any]) -> bool:
    """Tell whether a task is as it was handed out, whichever version and language that was."""
    labeled = from_dict({**cell, "metadata": {"nbgrader": flags}})
    return not flags.get("grade") and flags.get("checksum") == checksum(labeled)


def _cell(raw: dict[str, Any]) -> NotebookNode:
    """Keep a cell's text, pictures and outputs, and under ``names`` whatever may identify it."""
    text = _text(raw.get("source"))
    cell = (new_code_cell if raw.get("cell_type") == "code" else new_markdown_cell)(text)
    metadata = _dict(raw.get("metadata"))
    # Colab moves a cell's id into its metadata.
    names = _dict(metadata.get("nbgrader")).get("grade_id"), raw.get("id"), metadata.get("id")
    cell.metadata.names = [name for name in names if isinstance(name, str)]
    tagged = "practice" in str(metadata.get("tags"))
    cell.metadata.practice = tagged or any(
        text.startswith(f"# {words}") for words in in_every_language(SKIPPED)
    )
    cell.metadata.untouched = _is_untouched(cell, _dict(metadata.get("nbgrader")))
    attached = _dict(raw.get("attachments")).items()
    cell.metadata.pictures = {
        f"attachment:{n}": _picture(b, svg_is_text=False) for n, b in attached
    }
    outputs = raw.get("outputs")
    cell.metadata.saved = list(map(_output, outputs)) if isinstance(outputs, list) else []
    return cell


def read(file: File) -> NotebookNode:
    """Return the notebook that a file holds, under any name."""
    if file.problem:
        raise Unreadable(file.problem)
    if not file.data.strip():
        raise Unreadable(_("{file} is empty").format(file=file.name))
    if file.data.startswith(b"%PDF"):
        raise Unreadable(_("{file} is a PDF, not a notebook").format(file=file.name))
    try:
        try:
            raw = json.loads(file.data)
        except UnicodeDecodeError:
            raw = json.loads(file.data.decode("cp1252", errors="replace"))
        cells = [_cell(cell) for cell in raw["cells"]]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        problem = _("{file} is not a notebook")
        if file.name.endswith(".ipynb"):
            problem = _("{file} is damaged, and cannot be read as a notebook")
        raise Unreadable(problem.format(file=file.name)) from error
    notebook = new_notebook(cells=cells)
    notebook.metadata.class_edition = str(_dict(raw.get("metadata")).get("class_edition", ""))
    notebook.metadata[METADATA_KEY] = str(_dict(raw.get("metadata")).get(METADATA_KEY, ""))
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
