"""The parts that widgets are made of: sliders, menus, picture panels and messages."""

import html
import math
from collections.abc import Iterable
from typing import Any

import ipywidgets as ui
from numpy.typing import NDArray

from umbral._engine.level_scale import regrouped
from umbral.core.counting import as_histogram
from umbral.core.parameters import Choice, Level, Parameter
from umbral.messages import _
from umbral.teaching.drawing.previews import preview
from umbral.teaching.drawing.style import encode

_LABELS = {"description_width": "initial"}
_SLIDER = {"width": "280px", "max_width": "98%"}
_ROW = {"flex_flow": "row wrap", "align_items": "center", "max_width": "100%"}
_MENU = {"width": "max-content", "max_width": "98%", "margin": "2px 12px 2px 2px"}


def slider(name: str, low: float, high: float, step: float, value: float) -> Any:
    """A slider, of whole numbers if all four of its numbers are whole."""
    look = {"description": name, "style": _LABELS, "layout": _SLIDER}
    low, high = min(low, value), max(high, value)
    if all(isinstance(n, int) for n in (low, high, step, value)):
        return ui.IntSlider(value, low, high, step, **look)
    digits = len(f"{step:f}".rstrip("0").partition(".")[2])
    return ui.FloatSlider(value, min=low, max=high, step=step, readout_format=f".{digits}f", **look)


def menu(name: str, options: Iterable[Any], value: Any = None) -> ui.Dropdown:
    """A drop-down menu, showing `value` or else its first option."""
    start = {} if value is None else {"value": value}
    look = {"description": name, "style": _LABELS, "layout": _MENU}
    return ui.Dropdown(options=list(options), **start, **look)


def checkbox(name: str) -> ui.Checkbox:
    """A box to tick, which starts empty."""
    return ui.Checkbox(description=name, indent=False, layout={"width": "max-content"})


def control_for(name: str, parameter: Parameter, value: Any = None, image: Any = None) -> Any:
    """The control for a method's parameter, set to `value` or else to its default.

    One that is a level of the `image` (or of its histogram) slides over that image's levels.
    """
    kind, value = parameter.range, parameter.default if value is None else value
    if isinstance(kind, Choice):
        control = menu(name, kind.options, value)
    elif isinstance(kind, Level):
        levels = range(256) if image is None else regrouped(as_histogram(image)).levels.tolist()
        start = "auto" if value is None else value
        marks = [(f"{v:.6g}", v) for v in sorted({*levels, start} - {"auto"})]
        control = ui.SelectionSlider(options=[(_("auto"), "auto"), *marks], value=start)
        control.description, control.style, control.layout = name, _LABELS, _SLIDER
    elif kind.log:
        powers = range(int(kind.slider[0]), int(kind.slider[1]) + 1)
        options = sorted({0, value, *(2**n for n in powers)})
        labels = [f"2^{math.log2(v):.3g}" if v > 1024 else f"{v:g}" for v in options]
        control = ui.SelectionSlider(options=list(zip(labels, options, strict=True)), value=value)
        control.description, control.style, control.layout = name, _LABELS, _SLIDER
    else:
        control = slider(name, *kind.slider, value)
    tooltip = "tooltip" if control.has_trait("tooltip") else "description_tooltip"  # ipywidgets 7
    setattr(control, tooltip, _(kind.meaning))
    return control


def row(*children: Any) -> ui.HBox:
    """Controls side by side, wrapping onto further lines where the page is narrow."""
    return ui.HBox(children, layout=_ROW)


class Message(ui.HTML):
    """A line of plain text. Nothing that it is given is read as HTML."""

    def say(self, text: str, *, trouble: bool = False) -> None:
        """Replace the text, and mark it if it reports `trouble`."""
        bar = "border-left: 4px solid #D55E00; padding-left: 8px;" if trouble else ""
        style = f"line-height: 1.4; overflow-wrap: anywhere; {bar}"
        self.value = f'<div style="{style}">{html.escape(text)}</div>' if text else ""


class Panel(ui.VBox):
    """A titled picture that changes in place, without flicker, or a message in its stead."""

    def __init__(self, title: str, height: int | None = 280) -> None:
        """With no `height`, the picture has its own proportions, and its owner sets its width."""
        self.title, self.message = Message(), Message()
        self.title.say(title)
        fit = {"display": "none", "margin": "0", "max_width": "calc(100% - 2px)"}
        layout = {"min_width": "0"}
        if height is not None:
            fit |= {"width": "100%", "height": f"{height}px", "object_fit": "contain"}
            fit |= {"object_position": "left top"}
            layout |= {"flex": "1 1 0", "margin": "0 8px 0 0", "overflow": "hidden"}
            self.message.layout.height = f"{height}px"
        self.picture = ui.Image(layout=fit)
        super().__init__([self.title, self.picture, self.message], layout=layout)

    def show(self, image: NDArray[Any]) -> None:
        """Show a screen-sized version of a gray picture, a color picture or a mask."""
        self.show_file(encode(preview(image), "PNG", compress_level=1), "png")

    def show_file(self, data: bytes, kind: str) -> None:
        """Show the contents of a picture file."""
        with self.picture.hold_sync():
            self.picture.format, self.picture.value = kind, data
        self.picture.layout.display, self.message.layout.display = None, "none"
        self.message.say("")

    def explain(self, reason: str) -> None:
        """Say why there is no picture."""
        self.message.say(reason, trouble=True)
        self.picture.layout.display, self.message.layout.display = "none", None
