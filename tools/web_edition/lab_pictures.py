"""Which of the labs' pictures may be published, and whom to credit."""

import csv
from functools import cache
from html import escape
from pathlib import Path

from matplotlib.figure import Figure
from nbformat import NotebookNode

from umbral.course.outline import Lesson
from umbral.messages import N_, _
from umbral.samples import field

FOLDERS = {
    "nuclei": ["nuclei", "microscopy"],
    "pages": ["manuscripts", "phone"],
    "barcodes": ["barcodes"],
    "green_screen": ["screens"],
}
# The terms in SOURCES.tsv that let anyone publish a picture. No other picture is shown.
OPEN_TERMS = {
    "CC0": "https://creativecommons.org/publicdomain/zero/1.0/",
    "CC BY 4.0": "https://creativecommons.org/licenses/by/4.0/",
    "MIT": "https://opensource.org/license/mit",
    "Apache 2.0": "https://www.apache.org/licenses/LICENSE-2.0",
}
OPEN_TAG = "open-pictures"  # In a lab that has both kinds, it marks each cell that may be shown.
NOT_SHOWN = N_("We may not publish this picture. It appears when you run the notebook.")


@cache
def _sources(lab: str) -> list[tuple[str, str, str]]:
    """The credit, repository and terms of a lab's files, once each."""
    with Path(field.__file__).with_name("SOURCES.tsv").open(encoding="utf-8", newline="") as table:
        rows = csv.DictReader(table, delimiter="\t")
        used = [row for row in rows if row["file"].partition("/")[0] in FOLDERS[lab]]
    return list(dict.fromkeys((row["credit"], row["repo"], row["terms"]) for row in used))


def may_show(lesson: Lesson, cell: NotebookNode) -> bool:
    """Whether the site may show the pictures that this cell draws."""
    if not lesson.is_lab or OPEN_TAG in cell.metadata.get("tags", []):
        return True
    return all(terms in OPEN_TERMS for _credit, _repo, terms in _sources(lesson.name))


def remove_pictures(figure: Figure) -> None:
    """Leave only a figure's charts."""
    for ax in figure.axes:
        if ax.images:
            ax.clear()
            ax.set_axis_off()
            ax.text(0.5, 0.5, _("Picture not shown"), ha="center", color="gray")


def absence(text: str) -> dict[str, str]:
    """An output that stands in a figure's place."""
    return {"text/html": f'<p class="absent">{escape(text)}</p>', "text/plain": text}


def credits(lab: Lesson) -> str:
    """A section of Markdown that names the authors and terms of a lab's pictures."""
    lines = [
        "## " + _("Picture credits"),
        "",
        _("The figures show these pictures cropped, resized or processed by the lab's code."),
        "",
    ]
    for credit, repo, terms in _sources(lab.name):
        license_ = f"[{terms}]({OPEN_TERMS[terms]})" if terms in OPEN_TERMS else _("Not shown here")
        lines.append(f"- {credit} ([{repo}](https://github.com/{repo})). {license_}.")
    return "\n".join(lines)
