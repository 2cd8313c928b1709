"""Where a student left off: the notebook that was in front, at the answer last checked in it."""

import json
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from umbral.course.outline import OUTLINE
from umbral.messages import language, languages
from umbral.teaching import progress_file

FIRST_LESSON = f"{OUTLINE[0].stem}.ipynb"
WORKSPACES = ".umbral-workspaces"  # JupyterLab keeps each folder's open tabs here.
_UNREADABLE = (OSError, ValueError, LookupError, TypeError, AttributeError)


def left_off(folder: Path) -> str:
    """The end of a JupyterLab address, after ``/lab/tree/``."""
    name = _in_front(folder) or FIRST_LESSON
    top, _slash, rest = name.partition("/")
    same_page = in_language(rest if top in languages() else name)  # The language may have changed.
    name = same_page if (folder / same_page).is_file() else name
    with suppress(*_UNREADABLE):
        cells = json.loads((folder / name).read_bytes())["cells"]
        places = {"".join(cell["source"]).strip(): cell["id"] for cell in cells}
        for entry in reversed(progress_file.read(folder / progress_file.NAME)):
            if entry.code and entry.code.strip() in places:
                return f"{quote(name)}#cell-id={quote(places[entry.code.strip()])}"
    return quote(name)


def in_language(name: str) -> str:
    """Where a file of the course is in the reader's language. English is at the top."""
    return name if language() == "en" else f"{language()}/{name}"


def _in_front(folder: Path) -> str | None:
    """A second browser tab has a workspace of its own, so the newest is asked first."""
    workspaces = (folder / WORKSPACES).glob("*.jupyterlab-workspace")
    for workspace in sorted(workspaces, key=lambda path: -path.stat().st_mtime):
        with suppress(*_UNREADABLE):
            tabs = json.loads(workspace.read_bytes())["data"]
            name = tabs[tabs["layout-restorer:data"]["main"]["current"]]["data"]["path"]
            if (folder / name).is_file():
                return str(name)
    return None
