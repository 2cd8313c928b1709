"""Drawing around the parts of a photograph that the keyer must keep, or drop."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets as ui
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw

from umbral.messages import _
from umbral.teaching.widgets.buttons import OrderedButton
from umbral.teaching.widgets.controls import Message, Panel, menu, row
from umbral.teaching.widgets.scripts import script

KEEP, DROP = 1, 2
_TINTS = {KEEP: (255, 255, 255), DROP: (0, 0, 0)}


class Lasso:
    """The outlines drawn on a panel, and their controls. It calls `changed` after each change."""

    def __init__(self, panel: Panel, changed: Callable[[], None]) -> None:
        self.outlines: list[tuple[int, NDArray[Any]]] = []
        self._changed, self._heard = changed, set[float]()
        self._kind = menu(_("Draw around what to"), [(_("drop"), DROP), (_("keep"), KEEP)])
        self._kind.add_class("umbral-kind")  # The page reads it, since its value may be held back.
        undo, hint = OrderedButton(_("Undo outline"), "undo", self._undo), Message()
        hint.say(_("Drag on the photograph. White is kept, and black is dropped."))
        mailbox = ui.Text(layout={"display": "none"})
        mailbox.add_class("umbral-mailbox").observe(self._hear, "value")
        panel.add_class("umbral-lasso")
        self.row = row(self._kind, undo, hint, mailbox, script(Path(__file__).with_suffix(".js")))

    def labels(self, shape: tuple[int, ...]) -> NDArray[np.uint8]:
        """KEEP, DROP or 0 for each pixel. A later outline covers an earlier one."""
        canvas = Image.new("L", (shape[1], shape[0]))
        for kind, outline in self.outlines:
            ImageDraw.Draw(canvas).polygon((outline * canvas.size).ravel().tolist(), kind)
        return np.asarray(canvas)

    def drawn_on(self, rgb: NDArray[np.uint8]) -> NDArray[np.uint8]:
        """A copy of the picture, tinted inside the outlines."""
        labels, tinted = self.labels(rgb.shape), rgb.copy()
        for kind, color in _TINTS.items():
            tinted[labels == kind] = 0.4 * rgb[labels == kind] + 0.6 * np.array(color)
        return tinted

    def _hear(self, change: Any) -> None:
        before = len(self.outlines)
        for number, choice, points in json.loads(change["new"]):
            if number not in self._heard and len(points) > 2:
                self.outlines.append((self._kind.options[choice][1], np.array(points, float)))
            self._heard.add(number)
        if len(self.outlines) > before:
            self._changed()

    def _undo(self) -> None:
        if self.outlines:
            self.outlines.pop()
            self._changed()
