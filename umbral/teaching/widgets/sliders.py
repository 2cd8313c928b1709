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
    return App([row(*controls.values()), picture, message])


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

    def update(_change: object = None) -> None:
        values = {name: control.value for name, control in controls.items()}
        facts = [_("{method} (black = foreground)").format(method=chosen.title)]
        with collected_warnings() as notes:
            try:
                mask = binarize(image, method, objects=objects, **values)
                if not chosen.is_local:
                    facts.append(f"t = {number(chosen.threshold(image, objects, **values))}")
                if truth is not None:
                    facts.append(f"F = {score(mask, truth).f_measure:.3f}")
                result.show(mask)
            except ValueError as error:
                result.explain(str(error))
        result.title.say(", ".join(facts))
        message.say(" ".join(notes), trouble=True)

    for control in controls.values():
        control.observe(update, "value")
    update()
    return App([row(*controls.values()), ui.HBox([given, result]), message])


def _control(name: str, given: Any) -> Any:
    if isinstance(given, tuple):
        return slider(name, *given)
    return menu(name, given) if isinstance(given, list) else given
