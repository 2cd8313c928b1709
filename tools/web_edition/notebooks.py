"""A notebook as a web page: what needs a kernel gives way to frames, a form or a note."""

import re
import sys
from html import escape
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from tools.web_edition import lab_pictures
from tools.web_edition.plan import Plan
from tools.web_edition.questions import form_for, is_only_blanks
from tools.web_edition.running import run
from umbral.course.outline import OUTLINE, Lesson
from umbral.course.outputs import pictures
from umbral.messages import _, language
from umbral.samples.field import FetchError

_ASKS_THE_KERNEL = re.compile(r"(?m)^(check|progress)\(")


def web_page(name: str, text: str, folder: Path, plan: Plan) -> NotebookNode:
    """Put the notebook and its frames in `folder`, and return what Sphinx is to show of it."""
    notebook, players = nbformat.reads(text, 4), {}
    lesson = next((each for each in OUTLINE if name == f"notebooks/{each.stem}.ipynb"), None)
    if lesson and not plan.stored:
        try:
            players = run(notebook, lesson, folder / name, plan.frames)
        except FetchError as error:
            print(f"{name} is shown without its figures. {error}", file=sys.stderr)
            notebook = nbformat.reads(text, 4)
        else:
            if lesson.is_lab:
                notebook.cells.append(nbformat.v4.new_markdown_cell(lab_pictures.credits(lesson)))
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, folder / name)
    for position, cell in enumerate(notebook.cells):
        if cell.cell_type == "code":
            _adapt(cell, players.get(position), asks=lesson is not None)
    title, _newline, rest = notebook.cells[0].source.partition("\n")
    notebook.cells[0].source = f"{title}\n\n{_ways_to_run(name, lesson, plan)}\n\n{rest}"
    return notebook


def _adapt(cell: NotebookNode, player: str | None, asks: bool) -> None:
    tags = cell.metadata.setdefault("tags", [])
    if player:
        cell.outputs[-1:] = [_html(player)]
    elif asks and (form := form_for(cell.source)):
        cell.outputs[-1:] = [_html(form)]
        tags += ["remove-input"] if is_only_blanks(cell.source) else []
    elif "widget" in tags or _ASKS_THE_KERNEL.search(cell.source):
        text, link = _("This cell works only in the notebook."), _("How to run the notebook")
        note = f'<p class="absent">{escape(text)} <a href="#live">{escape(link)}</a></p>'
        cell.outputs[-1:] = [_html(note)]
    for output in cell.outputs:
        if "<Figure" in output.get("data", {}).get("text/plain", "") and len(output.data) == 1:
            output.data = lab_pictures.absence(_("Run the notebook to see this figure."))
    for output, kind in pictures(cell):
        if alt := output.metadata.get(kind, {}).get("alt"):
            cell.metadata.mystnb = {"image": {"alt": alt}}


def _ways_to_run(name: str, lesson: Lesson | None, plan: Plan) -> str:
    """Markdown that gives the notebook and its slides, and says how to open it with a kernel."""
    file = escape(name.rpartition("/")[2])
    download, slides, how = _("Download the notebook"), _("Slides"), _("How to run the notebook")
    links = [f'<a href="{file}" download>{escape(download)}</a>']
    if lesson and lesson in plan.decks:
        links.append(f'<a href="../slides/{lesson.name}.html">{escape(slides)}</a>')
    command = "python start.py" + ("" if language() == "en" else f" --language {language()}")
    address = plan.repository.address if plan.repository else None
    ways = [
        _(
            "**On your computer:** get a copy of the course, and run `{command}` in its folder. "
            "JupyterLab opens, with this notebook in its file list."
        ).format(command=command),
        _(
            "**On Colab:** download the notebook, and upload it at {colab}. "
            "Before you run it, run `{command}` in a new cell."
        ).format(
            colab="<https://colab.research.google.com>",
            command=f"%pip install git+{address or 'ADDRESS'}",
        ),
    ]
    if plan.repository:
        ways += [
            _("The course's repository is at {address}.").format(address=f"<{address}>"),
            _("You can also open the English notebook directly: {links}.").format(
                links=plan.repository.launchers(name)
            ),
        ]
    else:
        ways[1] += " " + _("Replace `ADDRESS` with the address of the course's repository.")
    return "\n\n".join(
        [
            f'<p class="downloads">{" ".join(links)}</p>',
            f'<details id="live"><summary>{escape(how)}</summary>',
            *ways,
            "</details>",
        ]
    )


def _html(text: str) -> NotebookNode:
    return nbformat.v4.new_output("display_data", data={"text/html": text})
