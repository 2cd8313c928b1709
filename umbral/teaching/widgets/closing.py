"""Letting go of widgets. ipywidgets keeps each one, and all that it holds, until it is closed."""

import sys
from typing import Any

import ipywidgets as ui

_OPEN: dict[Any, tuple[str, object]] = {}  # Each widget's cell, and which run of it made it.


def close_tree(widget: Any) -> None:
    """Close a widget, its children and its styles, none of which `close` would reach."""
    _OPEN.pop(widget, None)
    looks = [getattr(widget, name, None) for name in ("layout", "style")]
    looks += getattr(widget, "unseen", [])
    children = getattr(widget, "children", ())
    ui.Widget.close(widget)
    for part in [*children, *looks]:
        if isinstance(part, ui.Widget):
            close_tree(part)
    if children:
        widget.children = ()
    if isinstance(widget, ui.Image):
        widget.value = b""


def close_on_rerun(widget: Any) -> None:
    """Close `widget` once its cell runs again and makes another, or has been deleted."""
    shell = sys.modules["IPython"].get_ipython()
    if shell is None:
        return
    request = getattr(shell, "parent_header", None) or {}
    if request.get("msg_type", "execute_request") != "execute_request":
        return  # Another widget's callback made it, and not a cell.
    about = request.get("metadata", {})
    code = request.get("content", {}).get("code") or shell.history_manager.input_hist_raw[-1]
    cell = about.get("cellId") or about.get("colab", {}).get("cell_id") or code
    run = request.get("msg_id") or shell.execution_count
    for old, (its_cell, its_run) in list(_OPEN.items()):
        if (its_cell == cell and its_run != run) or its_cell in about.get("deletedCells", ()):
            old.close()
    _OPEN[widget] = cell, run
