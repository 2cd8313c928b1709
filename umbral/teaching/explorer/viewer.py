"""The input and the result, in one frame that zooms and moves over both."""

import json
from contextlib import suppress
from typing import Any

import ipywidgets as ui
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from umbral.core.pixels import Mask
from umbral.messages import _
from umbral.teaching.explorer.viewport import ZOOMS, Viewport
from umbral.teaching.explorer.views import VIEWS, as_file, draw, fitted, for_the_eye
from umbral.teaching.widgets.controls import Panel, checkbox, menu, row, slider


class Viewer:
    """Two panels and the controls of the view. `mailbox` hears from viewer.js."""

    def __init__(self) -> None:
        self.port = Viewport()
        self.input, self.result = pane("input"), pane("result")
        self.view = menu(_("Show"), [(_(view), view) for view in VIEWS])
        self.zoom = menu(
            _("Zoom"), [(_("whole picture"), 0), *((f"{100 * z:g}%", z) for z in ZOOMS)]
        )
        self.equal = checkbox(_("Input as large"))
        self._across, self._down = (
            slider(name, 0, 100, 1, 50) for name in (_("Across"), _("Down"))
        )
        self.moves = row(self._across, self._down)
        self.mailbox = ui.Text(layout={"display": "none"})
        self.mailbox.add_class("umbral-mailbox")
        self.truth: Mask | None = None
        self._gray = np.zeros((1, 1), np.uint8)
        self._behind = Image.new("L", (1, 1))
        self._mask: Mask | None = None
        self._input_width, self._busy = 300, False
        self._gesture: tuple[object, tuple[float, float]] = None, (0.5, 0.5)
        self.zoom.observe(self._pick_zoom, "value")
        self._across.observe(self._slide, "value")
        self._down.observe(self._slide, "value")
        self.mailbox.observe(self._hear, "value")

    def show_input(self, image: NDArray[Any]) -> None:
        """Start on a picture. One of the same size, such as the next slice, keeps the view."""
        self._gray, span = for_the_eye(image)
        self._mask = None
        if image.shape != self.port.shape:
            self.port.shape, self.port.zoom, self.port.x, self.port.y = image.shape, 0, 0.5, 0.5
        stretched = _("Input, {width} × {height}, shown from {low:.5g} to {high:.5g}")
        title, (low, high) = stretched if span else _("Input, {width} × {height}"), span or (0, 0)
        self.input.title.say(
            title.format(width=image.shape[1], height=len(image), low=low, high=high)
        )
        self._reframe()

    def show_mask(self, mask: Mask | None) -> None:
        """Show the part of a full-size mask that is in sight."""
        self._mask, box = mask, self.port.box
        if mask is not None:
            truth = None if self.truth is None else self.truth[box.rows, box.columns]
            self.show_part(mask[box.rows, box.columns], truth)

    def show_part(self, mask: Mask, truth: Mask | None = None) -> None:
        """Fill the frame with a mask of any size."""
        picture = draw(self.view.value, mask, self._behind, truth)
        self.result.show_file(*as_file(picture, picture.mode != "RGB" or self.port.zoom >= 1))

    def _reframe(self) -> None:
        port, box = self.port, self.port.box
        part = self._gray[box.rows, box.columns]
        self._behind = fitted(part, port.size(port.sharpest(port.scale)))
        self.show_mask(self._mask)
        small = port.scale * min(self._input_width / port.size(port.scale)[0], 1)
        small = small if self.equal.value else min(small, 300 / box.height)
        self.input.show_file(*as_file(fitted(part, port.size(port.sharpest(small))), small >= 1))
        for panel, scale in [(self.result, port.scale), (self.input, small)]:
            panel.picture.layout.width = f"{port.size(scale)[0]}px"

        self._busy = True  # Setting the controls from here must not set them off.
        self.zoom.value = port.zoom
        spare = port.shape[1] - box.width, port.shape[0] - box.height
        for control, start, room in zip((self._across, self._down), box[:2], spare, strict=True):
            control.layout.display = None if room else "none"
            if room and abs(control.value / 100 * room - start) > max(room / 200, 1):
                control.value = round(100 * start / room)
        self._busy = False

    def _pick_zoom(self, _change: object) -> None:
        if not self._busy:
            self.port.zoom_at(self.zoom.value)
            self._reframe()

    def _slide(self, change: Any) -> None:
        if self._busy:
            return
        port, box, share = self.port, self.port.box, change["new"] / 100
        if change["owner"] is self._across:
            port.x = share + (0.5 - share) * box.width / port.shape[1]
        else:
            port.y = share + (0.5 - share) * box.height / port.shape[0]
        self._reframe()

    def _hear(self, _change: object) -> None:
        """Each message is complete, since a busy kernel is sent only the newest."""
        port = self.port
        with suppress(ValueError, KeyError, TypeError):
            heard = json.loads(self.mailbox.value)
            sizes = (min(max(int(heard[key]), 50), 4000) for key in ("width", "tallest", "input"))
            port.width, port.tallest, self._input_width = sizes
            port.density = min(max(float(heard["density"]), 1), 2)
            act, x, y = heard["act"], float(heard["x"]), float(heard["y"])
            if act == "move":
                if heard["gesture"] != self._gesture[0]:
                    self._gesture = heard["gesture"], port.point(0.5, 0.5)
                port.move(self._gesture[1], x, y)
            elif act in ("in", "out"):
                port.zoom_at(port.next_zoom(closer=act == "in"), x, y)
            elif act in ("fit", "true"):
                port.zoom_at(int(act == "true"), x, y)
            elif act == "toggle":
                port.zoom_at(0 if port.zoom else max(1, port.next_zoom(closer=True)), x, y)
            self._reframe()


def pane(name: str) -> Panel:
    """A panel that takes the height of its picture."""
    panel = Panel("", None)
    panel.add_class(f"umbral-{name}")
    return panel
