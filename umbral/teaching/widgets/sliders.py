"""The lessons' widgets: sliders on a figure, and sliders on a method's parameters."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import ipywidgets as ui

from umbral.core.parameters import settle
from umbral.messages import _
from umbral.methods.catalog import binarize, find
from umbral.scores import score
from umbral.teaching.drawing.arguments import as_picture, collected_warnings
from umbral.teaching.drawing.parts import number
from umbral.teaching.drawing.style import Figure, encode
from umbral.teaching.widgets.base import App
from umbral.teaching.widgets.controls import Message, Panel, control_for, menu, row, slider

View = tuple[Figure | list[Any], str]  # A figure, or pictures side by side, and a caption.


class Sliders(App):
    """What `live` and `tune` return. `view` tells what it shows, for pages that have no kernel."""

    def __init__(
        self, controls: dict[str, Any], parts: list[Any], view: Callable[..., View]
    ) -> None:
        super().__init__([row(*controls.values()), *parts])
        self.controls, self.view = controls, view


def live(draw: Callable[..., Figure], **ranges: Any) -> ui.VBox:
    """Redraw ``draw(**values)`` whenever a control moves.

    Each range is a tuple ``(low, high, step, start)`` for a slider, a list for a menu, or a
    ready-made control.
    """
    controls = {name: _control(name, given) for name, given in ranges.items()}
    picture = ui.Image(format="png", layout={"max_width": "100%", "align_self": "flex-start"})
    message = Message()

    @lru_cache(maxsize=128)
    def render(*values: Any) -> tuple[bytes, str]:
        with collected_warnings() as notes:
            figure = draw(**dict(zip(controls, values, strict=True)))
        return encode(figure.rendered(), "PNG", compress_level=1), " ".join(notes)

    def update(_change: object = None) -> None:
        try:
            picture.value, note = render(*(control.value for control in controls.values()))
            picture.layout.visibility = None
        except ValueError as error:
            picture.layout.visibility, note = "hidden", str(error)
        message.say(note, trouble=True)

    for control in controls.values():
        control.observe(update, "value")
    update()
    return Sliders(controls, [picture, message], lambda **values: (draw(**values), ""))


def tune(
    source: Any, method: str, *, truth: Any = None, objects: str = "dark", **start: Any
) -> ui.VBox:
    """Sliders for a method's parameters, over a picture and its mask.

    With a `truth`, the mask's F-measure is shown too. Keywords set the starting values.
    """
    image, chosen = as_picture(source), find(method)
    settle(chosen.parameters, start)
    controls = {
        name: control_for(name, p, start.get(name), image) for name, p in chosen.parameters.items()
    }
    height = min(320, max(140, round(430 * image.shape[0] / image.shape[1])))
    given, result, message = Panel(_("Input"), height), Panel("", height), Message()
    given.show(image)

    heading = _("{method} (black = foreground)").format(method=chosen.title)

    def view(**values: Any) -> tuple[list[Any], str]:
        mask, facts = binarize(image, method, objects=objects, **values), [heading]
        if not chosen.is_local:
            facts.append(f"t = {number(chosen.threshold(image, objects, **values))}")
        if truth is not None:
            facts.append(f"F = {score(mask, truth).f_measure:.3f}")
        return [image, mask], ", ".join(facts)

    def update(_change: object = None) -> None:
        with collected_warnings() as notes:
            try:
                pictures, title = view(**{name: each.value for name, each in controls.items()})
                result.show(pictures[1])
            except ValueError as error:
                result.explain(str(error))
                title = heading
        result.title.say(title)
        message.say(" ".join(notes), trouble=True)

    for control in controls.values():
        control.observe(update, "value")
    update()
    return Sliders(controls, [ui.HBox([given, result]), message], view)


def _control(name: str, given: Any) -> Any:
    if isinstance(given, tuple):
        return slider(name, *given)
    return menu(name, given) if isinstance(given, list) else given
