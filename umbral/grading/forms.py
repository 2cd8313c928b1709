"""nbgrader's steps for making a student's copy, with one more for an answer that is a form."""

from typing import Any

from nbformat import NotebookNode
from nbgrader.converters import GenerateAssignment
from nbgrader.preprocessors import ClearSolutions, NbGraderPreprocessor


class ShowForms(NbGraderPreprocessor):
    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        cell.source = cell.metadata.pop("form", cell.source)
        return cell, resources


STEPS = list(GenerateAssignment.preprocessors.default())
STEPS.insert(STEPS.index(ClearSolutions) + 1, ShowForms)
