"""Run lessons afresh and store their outputs: ``python tools/rerun.py notebooks/02_*.ipynb``.

Widgets die with their kernel, so each is stored as a line that asks the reader to run its cell.
A figure takes its alternative text from the "Figure in words" under it. A lab's figures show other
people's pictures, so they are dropped; ``--to COPY`` keeps them in a copy, to be looked at.
"""

import argparse
import os
import re
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import nbformat
from nbclient import NotebookClient

WIDGET = "application/vnd.jupyter.widget-view+json"
IN_WORDS = re.compile(r"<details><summary>Figure in words</summary>(.*?)</details>", re.DOTALL)
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python"},
}


def rerun(path: Path) -> nbformat.NotebookNode:
    """Execute one notebook, and tidy its outputs."""
    notebook = nbformat.read(path, as_version=4)
    notebook.metadata = nbformat.from_dict(METADATA)
    client = NotebookClient(notebook, record_timing=False, coalesce_streams=True)
    with tempfile.TemporaryDirectory() as folder:  # For the files that a lesson saves.
        client.execute(cwd=folder)
    notebook.metadata = nbformat.from_dict(METADATA)
    for cell in notebook.cells:
        tags = set(cell.metadata.get("tags", []))
        if cell.get("outputs"):  # A widget's style is of use only beside its model's id.
            cell.outputs = [o for o in cell.outputs if "umbral" not in o.get("metadata", {})]
        for output in cell.get("outputs", []):
            if output.get("name") == "stderr":
                sys.exit(f"{path}: a warning would store a path of this computer:\n{output.text}")
            if WIDGET in output.get("data", {}):
                output.data = {"text/plain": "Run this cell to get its controls."}
                tags.add("widget")
        if tags & {"widget", "timing"}:
            tags.add("nbval-ignore-output")
        cell.metadata = nbformat.from_dict({"tags": sorted(tags)} if tags else {})
    return notebook


def describe_figures(notebook: nbformat.NotebookNode) -> None:
    """Give each picture the words that follow it."""
    for cell, following in pairwise(notebook.cells):
        if words := IN_WORDS.match(following.source):
            for output, kind in _pictures(cell):
                output.metadata.setdefault(kind, {})["alt"] = " ".join(words[1].split())


def drop_pictures(notebook: nbformat.NotebookNode) -> None:
    """Leave only the line of text that names each figure."""
    for cell in notebook.cells:
        for output, kind in _pictures(cell):
            del output.data[kind]
            output.metadata.pop(kind, None)


def _pictures(cell: nbformat.NotebookNode) -> list[tuple[nbformat.NotebookNode, str]]:
    outputs = cell.get("outputs", [])
    return [(o, kind) for o in outputs for kind in o.get("data", {}) if kind.startswith("image/")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="+", type=Path)
    parser.add_argument("--to", type=Path, metavar="COPY", help="also write a copy, with pictures")
    parser.add_argument("--words", action="store_true", help="only renew the alternative texts")
    options = parser.parse_args()
    os.environ["UMBRAL_PROGRESS"] = "off"
    for path in options.notebooks:
        notebook = nbformat.read(path, as_version=4) if options.words else rerun(path)
        describe_figures(notebook)
        if options.to:
            nbformat.write(notebook, options.to)
        if path.resolve().parent.name == "labs":
            drop_pictures(notebook)
        nbformat.write(notebook, path)
        print(f"{path}: {path.stat().st_size / 1e6:.2f} MB")


if __name__ == "__main__":
    main()
