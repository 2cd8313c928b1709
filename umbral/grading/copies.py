"""A student's copy in another language. It needs no nbgrader, which students do not have."""

import copy
import hashlib
import json
import re

from nbformat import NotebookNode

from umbral.grading.assignment import Assignment, checksum, is_solution
from umbral.grading.languages import METADATA_KEY, NO_CODE, UNANSWERED
from umbral.messages import translations
from umbral.translation.catalogs import speaking


def fingerprint(notebook: NotebookNode) -> str:
    return hashlib.sha256(json.dumps([cell.source for cell in notebook.cells]).encode()).hexdigest()


def _without_solution(cell: NotebookNode, language: str) -> str:
    """What nbgrader leaves of a cell of the source."""
    say = translations(language).gettext
    if cell.cell_type == "markdown":
        return say(UNANSWERED) if is_solution(cell) else str(cell.source)
    text = re.sub(
        r"(?ms)^( *)# BEGIN SOLUTION.*?# END SOLUTION$",
        lambda found: f"{found[1]}# {say(NO_CODE)}\n{found[1]}raise NotImplementedError()",
        cell.metadata.get("form", cell.source),
    )
    return re.sub(r"(?s)\n?# BEGIN HIDDEN TESTS.*?# END HIDDEN TESTS", "", text)


def copy_in(
    language: str, english_copy: NotebookNode, english: Assignment, translated: Assignment
) -> NotebookNode:
    """The copy that was made from `english`, with the words of `translated`."""
    notebook = copy.deepcopy(english_copy)
    sources = zip(english.source.cells, translated.source.cells, strict=True)
    texts = {_without_solution(a, "en"): _without_solution(b, language) for a, b in sources}
    for cell in notebook.cells:
        cell.source = texts.get(cell.source, cell.source)
    if first := next((cell for cell in notebook.cells if cell.cell_type == "code"), None):
        first.source = speaking(first.source, language)
    for cell in notebook.cells:
        if "checksum" in cell.metadata.get("nbgrader", {}):
            cell.metadata.nbgrader.checksum = checksum(cell)
    notebook.metadata[METADATA_KEY] = language
    notebook.metadata.untouched_fingerprint = fingerprint(notebook)
    return notebook
