"""The explorer's controls, and what happens when one of them changes."""

import html
import io
import time
from pathlib import Path
from typing import Any

import ipywidgets as ui

from umbral.core.pixels import Mask
from umbral.methods.catalog import METHODS, apply_threshold, binarize
from umbral.samples import PHOTOGRAPHS
from umbral.teaching.drawing.arguments import collected_warnings
from umbral.teaching.drawing.previews import as_bytes
from umbral.teaching.explorer.strip import dark_shares, histogram_svg
from umbral.teaching.explorer.subject import Subject, quoted, sample, uploaded
from umbral.teaching.widgets.controls import (
    Message,
    Panel,
    control_for,
    menu,
    row,
    slider,
    upload_button,
)
from umbral.teaching.widgets.saving import save_new

MANUAL = "manual"
_OWN = "(own)"  # The picture menu's value for a picture that is not a sample.


class Explorer(ui.VBox):
    """Menus above; the input, its histogram and the result; the code and messages below."""

    def __init__(self, subject: Subject) -> None:
        self.mask: Mask | None = None
        self.code = ""
        self._subject, self._own = subject, None if subject.objects else subject
        self._controls: dict[str, Any] = {}
        self._busy, self._slow = False, False

        by_family = [(f"{m.family.title()}: {m.title}", name) for name, m in METHODS.items()]
        self._picture = menu("Picture", PHOTOGRAPHS)
        self._method = menu("Method", [("Manual threshold", MANUAL), *by_family], "otsu")
        self._objects = menu("Objects are", ["dark", "bright"])
        self._save = ui.Button(description="Save mask", icon="save", layout={"width": "auto"})
        self._parameters = row()
        self._parameters.layout.min_height = "32px"
        self._input, self._histogram, self._result = (Panel("", 240) for _ in range(3))
        self._idea, self._code, self._status = Message(), ui.HTML(), Message()
        self._status.layout.min_height = "22px"
        super().__init__(
            [
                row(self._picture, upload_button("Upload a picture", self._receive)),
                row(self._method, self._objects, self._save),
                self._idea,
                self._parameters,
                ui.HBox([self._input, self._histogram, self._result]),
                self._code,
                self._status,
            ]
        )
        self._show(subject)
        self._picture.observe(self._pick_picture, "value")
        self._method.observe(self._pick_method, "value")
        self._objects.observe(self._update, "value")
        self._save.on_click(self._save_mask)

    def __repr__(self) -> str:
        return "<The umbral explorer: it appears in a running Jupyter notebook>"

    def _pick_picture(self, _: object) -> None:
        if not self._busy:
            name = self._picture.value
            self._show(self._own if name == _OWN and self._own else sample(name))

    def _receive(self, file: io.BytesIO) -> None:
        self._status.say(f"Working: reading {file.name}…")
        try:
            self._own = uploaded(file)
        except (ValueError, OSError, MemoryError) as error:
            self._status.say(str(error) or f"{file.name} does not fit in memory.", trouble=True)
        else:
            self._show(self._own)

    def _show(self, subject: Subject) -> None:
        self._subject, self._slow = subject, subject.image.size > 1e6
        self._busy = True  # Setting the menus from here must not set off their own updates.
        own = [(f"yours: {self._own.name[:30]}", _OWN)] if self._own else []
        self._picture.options = own + [(name, name) for name in PHOTOGRAPHS]
        self._picture.value = _OWN if subject is self._own else subject.name
        self._objects.value = subject.objects or "dark"
        self._busy = False
        height, width = subject.image.shape
        self._input.title.say(f"Input, {width} × {height}")
        self._input.show(as_bytes(subject.image))
        if self._method.value == MANUAL or not self._controls:
            self._build_controls()
        self._update(note=subject.note)

    def _pick_method(self, _: object) -> None:
        self._build_controls()
        self._update()

    def _build_controls(self) -> None:
        if self._method.value == MANUAL:
            self._controls = {"t": _threshold_slider(self._subject)}
            self._idea.say("You choose the threshold t.")
        else:
            method = METHODS[self._method.value]
            self._controls = {
                name: control_for(name, p, image=self._subject.h)
                for name, p in method.parameters.items()
            }
            self._idea.say(method.summary.replace("`", ""))
        old, self._parameters.children = self._parameters.children, list(self._controls.values())
        for control in old:
            control.close()
        for control in self._controls.values():
            control.observe(self._update, "value")

    def _update(self, _: object = None, note: str = "") -> None:
        """Compute and show the result.

        While this runs, the browser holds back a moving slider's positions and then sends
        only the newest, so a slow picture never works through a queue of stale ones.
        """
        if self._busy:
            return
        if self._slow:
            self._status.say("Working…")
        started = time.perf_counter()
        values = {name: _tidy(control.value) for name, control in self._controls.items()}
        with collected_warnings() as warnings:
            try:
                self._draw(values)
            except (ValueError, MemoryError) as error:
                self._draw_failure(str(error) or "There is not enough memory for this.")
        self.code = f"mask = {self._expression(values)}"
        style = "user-select: all; overflow-wrap: anywhere; line-height: 1.4; display: block"
        self._code.value = f'<code style="{style}">{html.escape(self.code)}</code>'
        self._save.disabled = self.mask is None
        self._status.say(" ".join([note, *warnings]).strip(), trouble=bool(warnings))
        self._slow = self._subject.image.size > 1e6 or time.perf_counter() - started > 0.25

    def _draw(self, values: dict[str, Any]) -> None:
        image, h = self._subject.image, self._subject.h
        name, objects = self._method.value, self._objects.value
        if name != MANUAL and METHODS[name].is_local:
            mask = binarize(image, name, objects=objects, **values)
            svg = histogram_svg(h, shares=dark_shares(h, image, mask ^ (objects == "bright")))
            self._histogram.title.say("Histogram: each pixel has its own t")
        else:
            t = values["t"] if name == MANUAL else METHODS[name].threshold(image, objects, **values)
            mask, svg = apply_threshold(image, t, objects), histogram_svg(h, t)
            self._histogram.title.say("Histogram")
        self.mask = mask
        self._result.show(mask)
        self._result.title.say(f"Result: black = object ({mask.sum() / mask.size:.1%})")
        self._histogram.show_file(svg, "svg+xml")

    def _draw_failure(self, reason: str) -> None:
        self.mask = None
        self._result.title.say("No result")
        self._result.explain(reason)
        self._histogram.title.say("Histogram")
        self._histogram.show_file(histogram_svg(self._subject.h), "svg+xml")

    def _expression(self, values: dict[str, Any]) -> str:
        image, name, objects = self._subject.code, self._method.value, self._objects.value
        if name == MANUAL:
            return f"{image} {'<=' if objects == 'dark' else '>'} {values['t']!r}"
        keywords = {"objects": objects} | values
        given = (f"{k}={quoted(v) if isinstance(v, str) else v}" for k, v in keywords.items())
        return f"umbral.binarize({image}, {quoted(name)}, {', '.join(given)})"

    def _save_mask(self, _: object) -> None:
        if self.mask is None:
            return
        try:
            path = save_new(self.mask, f"{Path(self._subject.name).stem}_{self._method.value}_mask")
        except OSError as error:
            self._status.say(f"The mask was not saved: {error}", trouble=True)
        else:
            self._status.say(
                f"Saved {path} beside this notebook, at full size. In the file the object is "
                "white (True). To download it, right-click it in the file browser."
            )


def _tidy(value: Any) -> Any:
    """A browser's slider reports 0.84 as 0.8399999999999999."""
    return float(f"{value:.14g}") if isinstance(value, float) else value


def _threshold_slider(subject: Subject) -> Any:
    low, high = subject.h.levels[[0, -1]].tolist()
    if isinstance(low, int):
        control = slider("t", low, high, 1, (low + high) // 2)
    else:
        control = slider("t", low, high, (high / 255 - low / 255) or 1.0, low / 2 + high / 2)
        control.readout_format = ".4g"
    control.layout.width = "560px"
    return control
