"""Remake the students' copies in ../notebooks/homework from the sources in source/.

Run ``python instructor/student_copies.py`` after editing a source. A copy that someone has worked
in is left alone.
"""

import hashlib
import json
import sys
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader.converters import GenerateAssignment
from nbgrader.preprocessors import InstantiateTests, SaveCells

HERE = Path(__file__).resolve().parent
SOURCES = sorted(HERE.glob("source/*/*.ipynb"))
COPIES = HERE.parent / "notebooks" / "homework"


def fingerprint(notebook: NotebookNode) -> str:
    """Return a digest that changes when any cell is edited, added or removed."""
    return hashlib.sha256(json.dumps([cell.source for cell in notebook.cells]).encode()).hexdigest()


def student_copy(source: Path) -> NotebookNode:
    """Apply the steps of ``nbgrader generate_assignment`` that need no gradebook or kernel."""
    notebook = nbformat.read(source, as_version=4)
    for step in GenerateAssignment.preprocessors.default():
        if step not in (SaveCells, InstantiateTests):
            notebook, _ = step().preprocess(notebook, {})
    notebook.metadata["untouched_fingerprint"] = fingerprint(notebook)
    return notebook


def holds_work(copy: Path) -> bool:
    """Tell whether a file is anything but a copy as it was generated."""
    if not copy.exists():
        return False
    try:
        notebook = nbformat.read(copy, as_version=4)
        return notebook.metadata["untouched_fingerprint"] != fingerprint(notebook)
    except (ValueError, KeyError, AttributeError, nbformat.ValidationError):
        return True


def main() -> int:
    """Write every copy that is safe to write; return 1 if one was not."""
    COPIES.mkdir(parents=True, exist_ok=True)
    status = 0
    for source in SOURCES:
        copy = COPIES / source.name
        if holds_work(copy):
            print(f"Left {copy} alone: it has been edited. Move it away, then run this again.")
            status = 1
        else:
            nbformat.write(student_copy(source), copy)
            print(f"Wrote {copy}")
    return status


if __name__ == "__main__":
    sys.exit(main())
