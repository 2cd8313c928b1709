"""A still picture of each widget in a lesson, as it looks when its cell has just been run."""

import contextlib
import io
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import ipywidgets as ui
import nbformat
from IPython.core.interactiveshell import InteractiveShell
from PIL import Image

from umbral.teaching import explorer

EXPLORER = Path(__file__).resolve().parents[2] / "docs" / "explorer.png"
HEIGHT, GAP = 360, 12  # Pixels, where a widget has several pictures to put in a row.


class Still(NamedTuple):
    """A widget's pictures, and its controls in words."""

    jpeg: bytes
    caption: str


def stills_of(lesson: Path) -> dict[int, Still]:
    """Run a lesson as far as its last widget, and return the stills by their cell's position."""
    cells = nbformat.read(lesson, as_version=4).cells
    wanted = [i for i, cell in enumerate(cells) if "widget" in cell.metadata.get("tags", [])]
    shell, stills = InteractiveShell.instance(), {}
    formatter: Any = shell.display_formatter
    formatter.format = lambda *_, **__: ({}, {})  # Stored figures need no drawing.
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for i, cell in enumerate(cells[: max(wanted, default=-1) + 1]):
            if cell.cell_type == "code":
                with contextlib.redirect_stdout(io.StringIO()):
                    outcome = shell.run_cell(cell.source)
                outcome.raise_error()
                if i in wanted:
                    stills[i] = _still(outcome.result)
    return stills


def _still(widget: Any) -> Still:
    parts = list(_visible(widget))
    shown = [part.value for part in parts if isinstance(part, ui.Image) and part.value]
    if type(widget).__module__.startswith(explorer.__name__):
        shown, parts = [EXPLORER.read_bytes()], []  # A screenshot does its layout more justice.
    pictures = [Image.open(io.BytesIO(data)).convert("RGB") for data in shown]
    if len(pictures) > 1:
        sizes = [(max(1, p.width * HEIGHT // p.height), HEIGHT) for p in pictures]
        pictures = [picture.resize(size) for picture, size in zip(pictures, sizes, strict=True)]
    width = sum(picture.width + GAP for picture in pictures) - GAP
    sheet, left = Image.new("RGB", (width, pictures[0].height), "white"), 0
    for picture in pictures:
        sheet.paste(picture, (left, 0))
        left += picture.width + GAP
    sheet.save(file := io.BytesIO(), "JPEG", quality=88, subsampling=0)
    settings = ", ".join(filter(None, map(_setting, parts)))
    caption = "A still picture of a widget" + (f", at {settings}" if settings else "")
    return Still(file.getvalue(), f"{caption}. Run the lesson to move its controls.")


def _visible(widget: Any) -> Iterator[Any]:
    if widget.layout.display != "none":
        yield widget
        for child in getattr(widget, "children", ()):
            yield from _visible(child)


def _setting(control: Any) -> str | None:
    value = getattr(control, "label", getattr(control, "value", None))
    if getattr(control, "description", "") and isinstance(value, str | int | float):
        return f"{control.description} = {f'{value:.4g}' if isinstance(value, float) else value}"
    return None
