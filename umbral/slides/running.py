"""Running a lesson's code in this process, one cell at a time, to keep its figures as objects."""

import ast
import contextlib
import io
import os
import re
import tempfile
import warnings
from collections.abc import Generator
from typing import Any, NamedTuple
from unittest import mock

import matplotlib.pyplot as plt
from nbformat import NotebookNode

_IPYTHON_ONLY = re.compile(r"(?m)^([%!].*|[\w.]+\?\??)$")


class Ran(NamedTuple):
    """What a cell gave."""

    position: int  # Among all the notebook's cells.
    shown: list[Any]  # Each figure that it showed, and then the value of its last line.
    printed: str
    names: dict[str, Any]  # The lesson's variables. The next cell changes them.


def run_cells(notebook: NotebookNode) -> Generator[Ran, None, None]:
    """Run each code cell when it is asked for. Use what it gave before asking for the next."""
    names: dict[str, Any] = {"__name__": "__main__"}
    plt.switch_backend("agg")
    # What a lesson saves or sets must not reach the next one.
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(), plt.rc_context():
        for position, cell in enumerate(notebook.cells):
            if cell.cell_type == "code":
                with contextlib.chdir(folder):
                    shown, printed = run_code(cell.source, names)
                yield Ran(position, shown, printed, names)


def run_code(source: str, names: dict[str, Any]) -> tuple[list[Any], str]:
    """Run a cell's text among these variables, and return what it showed and what it printed."""
    shown: list[Any] = []

    def show() -> None:
        shown.extend(map(plt.figure, plt.get_fignums()))
        plt.close("all")

    tree = ast.parse(_IPYTHON_ONLY.sub("", source))
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    with (
        mock.patch.dict(os.environ, UMBRAL_PROGRESS="off"),
        mock.patch.object(plt, "show", show),
        contextlib.redirect_stdout(io.StringIO()) as printed,
        contextlib.redirect_stderr(io.StringIO()),  # Lessons make methods fail on purpose.
    ):
        exec(compile(tree, "<cell>", "exec"), names)
        if isinstance(last, ast.Expr):
            shown.append(eval(compile(ast.Expression(last.value), "<cell>", "eval"), names))
        show()
    return [thing for thing in shown if thing is not None], printed.getvalue()
