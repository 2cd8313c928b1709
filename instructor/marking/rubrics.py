"""Keep the promise of the keyer's rubric that copies of homework 3 from version 0.1.0 state."""

from nbformat import NotebookNode

from marking.course import label


def states_four_errors(submitted: NotebookNode) -> bool:
    return any("all at 0.18, none at 0.32 | 25 |" in cell.source for cell in submitted.cells)


def allow_four_errors(notebook: NotebookNode) -> None:
    """Make the keyer's hidden check give the better of the two rubrics' marks."""
    for cell in notebook.cells:
        if label(cell) == "marks-keyer":
            call = "seed=teacher_seed())"
            cell.source = cell.source.replace(call, f"{call}.or_four_errors()")
