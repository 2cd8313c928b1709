"""The explorer's controls, and what happens when one of them changes."""

import asyncio
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ipywidgets as ui

from umbral.messages import N_, _
from umbral.methods.catalog import METHODS
from umbral.teaching.explorer.captions import Captions
from umbral.teaching.explorer.chooser import Chooser
from umbral.teaching.explorer.settings import MANUAL, PREVIEW_PIXELS, Outcome, Settings
from umbral.teaching.explorer.source_image import SourceImage
from umbral.teaching.explorer.truth import Truths
from umbral.teaching.explorer.viewer import Viewer
from umbral.teaching.widgets.buttons import OrderedButton
from umbral.teaching.widgets.closing import close_tree
from umbral.teaching.widgets.controls import Message, control_for, menu, row, slider
from umbral.teaching.widgets.saving import save_new, saved_message
from umbral.teaching.widgets.scripts import script

_FAMILIES = {"shape": N_("Shape"), "clustering": N_("Clustering"), "entropy": N_("Entropy")}
_FAMILIES |= {"attribute": N_("Attribute"), "spatial": N_("Spatial"), "local": N_("Local")}
_REST = 0.15  # Seconds that a slider must rest before a preview gives way to the real mask.
_HEAD_START = 0.04  # Seconds by which a moving slider's picture goes ahead of the words about it.


class Workbench:
    """All the parts of an open explorer, and the pictures that they hold."""

    def __init__(self, subject: SourceImage, truth: Any = None) -> None:
        self._idea, self._status = Message(), Message()
        self._truths = Truths(self._redraw, self._status)
        if truth is not None:
            self._truths.add(truth, subject)
        self._controls: dict[str, Any] = {}
        self._outcome: Outcome | None = None
        self._timer: asyncio.TimerHandle | None = None
        self._words: asyncio.TimerHandle | None = None
        self._lock = threading.RLock()  # Controls and cells may be served on different threads.
        self._last_t: float | None = None  # Where the manual slider starts.
        self._busy, self._seconds = False, 0.0  # How long the method is expected to take.

        by_family = [(f"{_(_FAMILIES[m.family])}: {_(m.title)}", n) for n, m in METHODS.items()]
        self._chooser, self._viewer = Chooser(subject, self._open, self._status), Viewer()
        self._method = menu(_("Method"), [(_("Manual threshold"), MANUAL), *by_family], "otsu")
        self._objects = menu(_("Objects are"), [(_("dark"), "dark"), (_("bright"), "bright")])
        self._save = OrderedButton(_("Save mask"), "save", self._save_mask)
        self._parameters, self._captions = row(), Captions(self._viewer)
        self._sides: dict[str, str] = {}  # Whether each picture's objects are dark or bright.
        self.parts = self._laid_out()

        self._open(subject, "first")
        self._method.observe(self._pick_method, "value")
        self._objects.observe(self._pick_objects, "value")
        self._viewer.view.observe(self._redraw, "value")
        self._viewer.equal.observe(self._share_width, "value")
        self._captions.log.observe(self._redraw, "value")

    def _laid_out(self) -> list[Any]:
        viewer, captions = self._viewer, self._captions
        side = ui.VBox([viewer.input, captions.histogram, captions.log, self._idea])
        main = ui.VBox([captions.warnings, viewer.result, viewer.moves])
        self._panes = ui.HBox([side, main])
        self._panes.add_class("umbral-panes")
        self._status.layout.min_height = "22px"
        self._status.add_class("umbral-status")
        return [
            self._chooser.row,
            row(self._method, self._objects, self._parameters),
            row(viewer.view, viewer.zoom, viewer.equal, self._save, self._truths.row),
            self._status,  # Under a tall picture, it would be out of sight.
            self._panes,
            viewer.mailbox,
            script(
                Path(__file__).with_name("viewer.js"),
                input=_("The input"),
                histogram=_("The histogram"),
                result=_("The result. Plus and minus zoom, and the arrow keys move about."),
            ),
            captions.code,
        ]

    def settled(self, hurry: bool = False) -> Outcome:
        """The real result, which is computed and shown now if only a preview has been.

        In a `hurry`, the picture is sent at once and the words about it a moment later.
        """
        with self._lock:
            self._call_off()
            if self._outcome is None:
                started = time.perf_counter()
                self._outcome = self.settings.run()
                self._seconds = time.perf_counter() - started
                self._viewer.show_mask(self._outcome.mask)
                if not hurry:
                    self._describe()
                elif self._words is None:
                    self._words = _later(_HEAD_START, self._describe)
            return self._outcome

    def release(self) -> None:
        """Drop the pictures at once. Widgets refer to each other, so they would linger."""
        if self._words is not None:
            self._words.cancel()
        for holder in (self._chooser, self._viewer, self._truths, self):
            vars(holder).clear()

    def _call_off(self) -> None:
        if self._timer is not None:
            self._timer.cancel()
            self._timer = None

    def _open(self, subject: SourceImage, change: str) -> None:
        """Show the "first" picture, or another "picture", "slice", "channel" or "scale"."""
        if change != "slice":  # The levels are no longer those that it was chosen from.
            self._last_t = None
        self._chooser.upload.reset()
        self._truths.upload.reset()
        self._busy = True
        if change in ("first", "picture"):
            self._objects.value = self._sides.get(subject.origin) or subject.objects or "dark"
        self._busy = False
        self._subject, self._seconds = subject, subject.image.size / 1e7
        self._viewer.show_input(subject.image)
        self._truths.turn_to(subject)
        self._viewer.truth = self._truths.mask
        self._build_controls(keep=change)
        self._update(note=subject.note)

    def _pick_method(self, _change: object) -> None:
        self._build_controls()
        self._seconds = self._subject.image.size / 1e7
        self._update()

    def _pick_objects(self, _change: object) -> None:
        if not self._busy:
            self._sides[self._subject.origin] = self._objects.value
            self._update()

    def _build_controls(self, keep: str = "") -> None:
        """Make the method's sliders. Those over the picture's own levels follow the picture."""
        h, old = self._subject.h, self._controls
        if self._method.value == MANUAL:
            t = old["t"].value if keep == "slice" else None if keep else self._last_t
            self._controls = {"t": _threshold_slider(self._subject, t)}
            self._idea.say(_("You choose the threshold t."))
        else:
            method, self._controls = METHODS[self._method.value], {}
            for name, parameter in method.parameters.items():
                kept = keep and name in old and (keep == "slice" or parameter.default is not None)
                self._controls[name] = (
                    old.pop(name) if kept else control_for(name, parameter, None, h)
                )
                if kept:
                    self._controls[name].unobserve(self._update, "value")
            self._idea.say(_(method.summary).replace("`", ""))
        self._parameters.children = list(self._controls.values())
        for control in old.values():
            close_tree(control)
        for control in self._controls.values():
            control.observe(self._update, "value")

    def _update(self, change: Any = None, note: str = "") -> None:
        """Compute and show the result, after a preview if that will take a while.

        While this runs, the browser holds back a moving slider's positions and then sends
        only the newest, so a slow picture never works through a queue of stale ones.
        """
        values = {name: _tidy(control.value) for name, control in self._controls.items()}
        method = METHODS.get(self._method.value)
        if self._subject.bins and method and getattr(method.rule, "reads_shape", False):
            values["bins"] = self._subject.bins
        with self._lock:
            self.settings = Settings(self._subject, self._method.value, self._objects.value, values)
            self._outcome, self._note = None, note
            self._call_off()
            if self._seconds > 0.08 and self.settings.is_local and self._preview():
                return
            if self._seconds > 0.25:
                self._status.say(_("Working…"))
            # A control holds this lock while it passes on a change that the browser made.
            from_browser = change is not None and bool(change["owner"]._property_lock)
            self.settled(hurry=from_browser and _has_loop())

    def _preview(self) -> bool:
        """Show a quick likeness, labeled as such, and ask for the real mask to follow."""
        viewer = self._viewer
        if self._subject.image.size < 2 * PREVIEW_PIXELS or not _has_loop():
            return False
        viewer.show_mask(None)
        viewer.result.title.say(_("Rough preview, not the mask. Working on the real one…"))
        if (
            viewer.view.value != "errors"
            and (rough := self.settings.preview(viewer.port.box)) is not None
        ):
            viewer.show_part(rough)
        self._timer = _later(_REST, self.settled)
        return True

    def _redraw(self, _change: object = None) -> None:
        self._viewer.truth = self._truths.mask
        self._viewer.show_mask(self.settled().mask)
        self._describe()

    def _describe(self) -> None:
        """Bring all that stands around the result up to date."""
        outcome, self._words = self._outcome, None
        if outcome is None:  # A preview has taken its place.
            return
        fill = self._chooser.offer_to_leave_out(outcome.keep if "fill" in outcome.causes else None)
        self._captions.give(self.settings, outcome, self._chooser.stretching, fill)
        self._save.disabled = outcome.mask is None
        self._status.say(self._note)
        self._last_t = outcome.t if outcome.t is not None else self._last_t

    def _share_width(self, change: Any) -> None:
        (self._panes.add_class if change["new"] else self._panes.remove_class)("umbral-equal")

    def _save_mask(self) -> None:
        if (mask := self.settled().mask) is None:
            return
        subject = self._subject
        if self._words is not None:  # They would replace the message below.
            self._words.cancel()
            self._describe()
        try:
            path = save_new(mask, f"{subject.stem}_{self._method.value}_mask", subject.dpi)
        except OSError as error:
            self._status.say(_("Nothing was saved. {reason}").format(reason=error), trouble=True)
        else:
            said = [saved_message(path), _("It has the full size, and the object is white (True).")]
            if subject.dpi:
                said.append(_("Its resolution is {dpi:,.0f} dpi.").format(dpi=subject.dpi[0]))
            self._status.say(" ".join(said))


def _has_loop() -> bool:
    """Tell whether there is a kernel's loop, to come back to work that is put off."""
    try:
        return asyncio.get_running_loop().is_running()
    except RuntimeError:
        return False


def _later(seconds: float, work: Callable[[], object]) -> asyncio.TimerHandle:
    return asyncio.get_running_loop().call_later(seconds, work)


def _tidy(value: Any) -> Any:
    """A browser's slider reports 0.84 as 0.8399999999999999."""
    if isinstance(value, float):
        return float(f"{value:.14g}")
    return None if value == "auto" else value


def _threshold_slider(subject: SourceImage, start: float | None) -> Any:
    low, high = subject.span
    if isinstance(low, int):
        control = slider("t", low, high, 1, int((low + high) // 2 if start is None else start // 1))
    else:
        step = (high / 255 - low / 255) or 1.0
        control = slider("t", low, high, step, low / 2 + high / 2 if start is None else start)
        control.readout_format = ".4g"
    control.layout.width = "480px"
    return control
