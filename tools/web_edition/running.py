"""Running a lesson once, for both its outputs and its sliders' frames."""

import base64
import io
import warnings
from pathlib import Path
from typing import Any

import ipywidgets as ui
from IPython.core.formatters import DisplayFormatter
from matplotlib.figure import Figure
from nbformat import NotebookNode
from nbformat.v4 import new_output

from tools.web_edition import lab_pictures
from umbral.course.outline import Lesson
from umbral.course.outputs import describe_figures
from umbral.messages import _
from umbral.slides.frames import write_frames
from umbral.slides.running import run_cells
from umbral.teaching.drawing import style
from umbral.teaching.widgets.sliders import Sliders


def run(notebook: NotebookNode, lesson: Lesson, file: Path, frames: int) -> dict[int, str]:
    """Store fresh outputs, and draw frames beside `file`. Return the players by cell position."""
    players = {}
    with warnings.catch_warnings(record=True) as warned:
        for count, ran in enumerate(run_cells(notebook), 1):
            cell = notebook.cells[ran.position]
            may_show = lab_pictures.may_show(lesson, cell)
            said = "".join(f"{w.category.__name__}: {w.message}\n" for w in warned)
            streams = {"stderr": said, "stdout": ran.printed}
            cell.execution_count = count
            cell.outputs = [new_output("stream", name=n, text=t) for n, t in streams.items() if t]
            for thing in ran.shown:
                if isinstance(thing, ui.Widget):
                    cell.metadata.tags = sorted({*cell.metadata.get("tags", []), "widget"})
                if isinstance(thing, Sliders) and may_show:
                    url = f"frames/{lesson.name}-{ran.position}"
                    players[ran.position] = write_frames(thing, file.parent / url, url, most=frames)
                cell.outputs.append(_output(thing, may_show))
            warned.clear()
    describe_figures(notebook)
    return players


def _output(thing: Any, may_show: bool) -> NotebookNode:
    about: dict[str, Any] = {}
    if isinstance(thing, ui.Widget):
        data: dict[str, Any] = {"text/plain": _("Run this cell to get its controls.")}
    elif isinstance(thing, Figure) and not isinstance(thing, style.Figure):
        if not may_show:
            lab_pictures.remove_pictures(thing)
        thing.savefig(file := io.BytesIO(), format="png", bbox_inches="tight")
        data = {"image/png": file.getvalue()}
    else:
        if isinstance(thing, Figure) and not may_show:
            lab_pictures.remove_pictures(thing)
        formatter: Any = DisplayFormatter
        data, about = formatter().format(thing)
    has_chart = isinstance(thing, Figure) and any(ax.has_data() for ax in thing.axes)
    if not (may_show or has_chart) and any(kind.startswith("image/") for kind in data):
        data, about = lab_pictures.absence(_(lab_pictures.NOT_SHOWN)), {}
    data = {k: base64.b64encode(v).decode() if isinstance(v, bytes) else v for k, v in data.items()}
    return new_output("display_data", data=data, metadata=about)
