"""Running a notebook, and tidying its outputs for a reader who has no kernel."""

import os
import re
import tempfile
from itertools import pairwise
from pathlib import Path

from nbclient import NotebookClient
from nbformat import NotebookNode, from_dict
from traitlets.config import Config

from umbral.course.outline import OUTLINE
from umbral.messages import _

WIDGET = "application/vnd.jupyter.widget-view+json"
_IN_WORDS = re.compile(r"<details><summary>.*?</summary>(.*?)</details>", re.DOTALL)
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def run(notebook: NotebookNode, is_lab: bool = False) -> None:
    """Store fresh outputs. Widgets die with their kernel, so each becomes a line."""
    notebook.metadata = from_dict(METADATA)
    with tempfile.TemporaryDirectory() as folder:  # For the files that a lesson saves.
        # Where it can, the kernel listens on private files, and not on a port.
        private = (
            {"transport": "ipc", "ip": os.path.join(folder, "k")} if os.name == "posix" else {}
        )
        config = Config(KernelManager=Config(private))
        client = NotebookClient(notebook, config=config, record_timing=False, coalesce_streams=True)
        Path(folder, f"{OUTLINE[0].stem}.ipynb").touch()  # Links to other lessons start from here.
        (place := Path(folder, "labs" if is_lab else "")).mkdir(exist_ok=True)
        client.execute(cwd=str(place), env=os.environ | {"UMBRAL_PROGRESS": "off"})
    notebook.metadata = from_dict(METADATA)
    for cell in notebook.cells:
        tags = set(cell.metadata.get("tags", []))
        if cell.get("outputs"):  # A widget's style is of use only beside its model's id.
            cell.outputs = [o for o in cell.outputs if "umbral" not in o.get("metadata", {})]
        for output in cell.get("outputs", []):
            if WIDGET in output.get("data", {}):
                output.data = {"text/plain": _("Run this cell to get its controls.")}
                tags.add("widget")
        if tags & {"widget", "timing"}:
            tags.add("nbval-ignore-output")
        cell.metadata = from_dict({"tags": sorted(tags)} if tags else {})
    describe_figures(notebook)


def describe_figures(notebook: NotebookNode) -> None:
    """Give each picture, as its alternative text, the folded words that follow it."""
    for cell, following in pairwise(notebook.cells):
        if words := _IN_WORDS.match(following.source):
            for output, kind in pictures(cell):
                output.metadata.setdefault(kind, {})["alt"] = " ".join(words[1].split())


def pictures(cell: NotebookNode) -> list[tuple[NotebookNode, str]]:
    """Each output that holds a picture, and the picture's media type."""
    outputs = cell.get("outputs", [])
    return [(o, kind) for o in outputs for kind in o.get("data", {}) if kind.startswith("image/")]
