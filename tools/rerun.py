"""Run lessons afresh and store their outputs: ``python tools/rerun.py notebooks/02_*.ipynb``.

Widgets die with their kernel, so each is stored as a line that asks the reader to run its cell.
A figure takes its alternative text from the "Figure in words" under it. A lab's figures show other
people's pictures, so they are dropped; ``--to COPY`` keeps them in a copy, to be looked at.
"""

import argparse
import os
import sys
from pathlib import Path

import nbformat

from umbral.course.outputs import describe_figures, pictures, run


def rerun(path: Path) -> nbformat.NotebookNode:
    """Execute one notebook, and refuse to store a warning."""
    run(notebook := nbformat.read(path, as_version=4), path.resolve().parent.name == "labs")
    for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
        if output.get("name") == "stderr":
            sys.exit(f"{path}: a warning would store a path of this computer:\n{output.text}")
    return notebook


def drop_pictures(notebook: nbformat.NotebookNode) -> None:
    """Leave only the line of text that names each figure."""
    for cell in notebook.cells:
        for output, kind in pictures(cell):
            del output.data[kind]
            output.metadata.pop(kind, None)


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
