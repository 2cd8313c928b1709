"""Give a submission back the labels by which nbgrader knows its cells.

Copying or splitting a cell copies its label, and some editors drop labels. Left to itself,
nbgrader stops the whole batch at a repeated label, and gives nothing for a part with a lost one.
"""

from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbgrader.preprocessors import NbGraderPreprocessor
from nbgrader.utils import is_grade

from marking.course import label
from marking.rubrics import allow_four_errors, states_four_errors

RELEASE = Path(__file__).with_name("release")


class RestoreLabels(NbGraderPreprocessor):
    """Leave each label of the release on one cell at most, and no marked cell missing."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        names = resources["nbgrader"]
        resources["four_errors"] = states_four_errors(nb)  # Before its title is overwritten.
        release = nbformat.read(RELEASE / names["assignment"] / f"{names['notebook']}.ipynb", 4)
        unclaimed = {label(cell): cell for cell in release.cells if label(cell)}
        for cell in reversed(nb.cells):  # Of two copies, the later one has the last word.
            if original := unclaimed.pop(label(cell), None):
                cell.metadata = original.metadata
            else:
                cell.metadata.pop("nbgrader", None)
        for name, cell in unclaimed.items():
            if is_grade(cell):
                self.log.warning("Cell '%s' is missing; putting it back at the end", name)
                cell.id = nbformat.v4.new_raw_cell().id  # Its old id may still be in use.
                nb.cells.append(cell)
        nb.nbformat_minor = release.nbformat_minor
        return nb, resources


class KeepStatedRubric(NbGraderPreprocessor):
    """Once the hidden checks are back, let them allow the rubric that the submission stated."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        if resources["four_errors"]:
            allow_four_errors(nb)
        return nb, resources
