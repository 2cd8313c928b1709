"""A notebook, a Markdown page or a homework's template, in a given language."""

import copy
import posixpath
import re
from pathlib import PurePosixPath
from urllib.parse import quote, unquote

import nbformat
from nbformat import NotebookNode

from umbral.course.outline import OUTLINE
from umbral.messages import N_, translations
from umbral.translation.catalogs import speaking, translator
from umbral.translation.text import PARAGRAPH, Translate, in_code, in_markdown

NOTICE = N_(
    "*A language model translated this course from English, and it may have made mistakes. "
    "If you find one, open an issue in the course's repository, or correct the catalog in "
    "`umbral/locale/`. Code, formulas and printed numbers are as in English: a point marks "
    "the decimals, and a comma the thousands.*"
)
_LINK = re.compile(r"\]\(([^)#\s]*)#([^)\s]+)\)")
_HEADING = re.compile(r"(?m)^#+ +(.+)$")


def markdown_page(text: str, path: str, language: str) -> str:
    """A Markdown page in `language`."""
    return in_markdown(text, translator(path, language))


def in_notebook(notebook: NotebookNode, translate: Translate) -> None:
    """Translate every cell, in place."""
    for cell in notebook.cells:
        cell.source = (in_code if cell.cell_type == "code" else in_markdown)(cell.source, translate)


def notebook_page(english: NotebookNode, path: str, language: str) -> NotebookNode:
    """A notebook in `language`, with no outputs. `path` is its place in the lessons' folder."""
    notebook = copy.deepcopy(english)
    in_notebook(notebook, translator(path, language))
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for cell in code:
        cell.outputs, cell.execution_count = [], None
    code[0].source = speaking(code[0].source, language)
    if path == f"{OUTLINE[0].stem}.ipynb":
        notebook.cells[0].source += "\n\n" + translations(language).gettext(NOTICE)
    return notebook


def course_in(language: str, english: dict[str, bytes]) -> dict[str, bytes]:
    """Every file of the lessons' folder, in `language`."""
    files, anchors = {}, _anchors(language, english)

    def relinked(text: str, path: str) -> str:
        def link(found: re.Match[str]) -> str:
            target = posixpath.normpath(posixpath.join(posixpath.dirname(path), found[1]))
            new = anchors.get((target if found[1] else path, _slug(unquote(found[2])).lower()))
            return f"]({found[1]}#{quote(new) if new else found[2]})"

        return _LINK.sub(link, text)

    for path, content in english.items():
        if path.startswith("homework/") and path.endswith(".ipynb"):
            content = homework_page(content, path, language)
        elif path.endswith(".ipynb"):
            notebook = notebook_page(nbformat.reads(content.decode(), 4), path, language)
            for cell in notebook.cells:
                if cell.cell_type == "markdown":
                    cell.source = relinked(cell.source, path)
            content = (nbformat.writes(notebook) + "\n").encode()
        elif path.endswith(".md"):
            content = relinked(markdown_page(content.decode(), path, language), path).encode()
        files[path] = content
    return files


def homework_page(content: bytes, path: str, language: str) -> bytes:
    """The public copy of a homework, in `language`."""
    from umbral.grading import copies, templates

    english = templates.render(PurePosixPath(path).stem)
    translated = templates.translated(english, language)
    notebook = copies.copy_in(language, nbformat.reads(content.decode(), 4), english, translated)
    return (nbformat.writes(notebook) + "\n").encode()


def _anchors(language: str, english: dict[str, bytes]) -> dict[tuple[str, str], str]:
    """For each page and each of its English headings, the anchor of the translated heading."""
    anchors = {}
    for path, content in english.items():
        if path.endswith(".ipynb"):
            cells = nbformat.reads(content.decode(), 4).cells
            content = "\n".join(c.source for c in cells if c.cell_type == "markdown").encode()
        if path.endswith((".ipynb", ".md")):
            translate = translator(path, language)
            for heading in _HEADING.finditer(content.decode()):
                new = translate(PARAGRAPH, heading[0]).lstrip("# ")
                anchors[path, _slug(heading[1]).lower()] = _slug(new)
    return anchors


def _slug(heading: str) -> str:
    """As JupyterLab makes it."""
    return heading.replace("`", "").replace(" ", "-")
