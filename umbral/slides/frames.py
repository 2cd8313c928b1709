"""A lesson's sliders without a kernel: a picture for each of some settings, and a player."""

import itertools
import json
from html import escape
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from umbral.messages import _
from umbral.slides.projector import projected, side_by_side
from umbral.teaching.drawing.arguments import collected_warnings
from umbral.teaching.widgets.sliders import Sliders

PLAYER = [Path(__file__).with_name("static") / name for name in ("frames.js", "frames.css")]
MOST_FRAMES = 25


class Stops(NamedTuple):
    """The settings of one control that get a frame."""

    name: str
    labels: list[str]
    values: list[Any]
    start: int
    is_menu: bool


def write_frames(
    sliders: Sliders, folder: Path, url: str, alt: str = "", most: int = MOST_FRAMES
) -> str:
    """Draw about `most` frames into `folder`, and return the HTML that plays them from `url`.

    The page must load the files of `PLAYER`. Without them, it shows the starting frame. Two
    controls get every pair of their stops. Of three or more, one at a time leaves its start.
    """
    controls = sliders.controls
    together = len(controls) <= 2
    if together:
        menus = [len(control.options) for control in controls.values() if _is_menu(control)]
        count = round((most / np.prod(menus)) ** (1 / max(1, len(controls) - len(menus))))
    else:
        count = 1 + most // len(controls)
    stops = [_stops(name, control, max(2, count)) for name, control in controls.items()]
    start = tuple(each.start for each in stops)
    folder.mkdir(parents=True, exist_ok=True)
    frames = {}
    for setting in itertools.product(*(range(len(each.values)) for each in stops)):
        if together or np.count_nonzero(np.subtract(setting, start)) <= 1:
            values = {each.name: each.values[i] for each, i in zip(stops, setting, strict=True)}
            key = "-".join(map(str, setting))
            frames[key] = _frame(sliders, values, folder / f"{key}.webp")
    data = {
        "url": url,
        "frames": frames,
        "together": together,
        "hint": "" if together else _("Here, one control moves at a time."),
        "controls": [
            {"name": s.name, "labels": s.labels, "start": s.start, "menu": s.is_menu} for s in stops
        ],
    }
    first = "-".join(map(str, start))
    alt = alt or _("A figure that changes with the controls.")
    return (
        f'<div class="umbral-frames" data-frames="{escape(json.dumps(data))}">'
        f'<img src="{escape(url)}/{first}.webp" alt="{escape(alt)}">'
        f'<p class="umbral-caption" role="status">{escape(frames[first]["caption"])}</p></div>'
    )


def _frame(sliders: Sliders, values: dict[str, Any], file: Path) -> dict[str, Any]:
    with collected_warnings() as notes:
        try:
            view, caption = sliders.view(**values)
        except ValueError as error:
            return {"drawn": False, "caption": str(error), "warning": ""}
    picture = projected(view) if isinstance(view, Figure) else side_by_side(view)
    picture.save(file, quality=80, method=2)
    return {"drawn": True, "caption": caption, "warning": " ".join(notes)}


def _is_menu(control: Any) -> bool:
    return hasattr(control, "options") and not hasattr(control, "orientation")


def _stops(name: str, control: Any, count: int) -> Stops:
    """At most `count` of a slider's positions, with its start among them, or all of a menu's."""
    if hasattr(control, "options"):
        pairs = [o if isinstance(o, tuple) else (str(o), o) for o in control.options]
        start, by_ratio = control.index, False
    else:
        steps = range(int((control.max - control.min) / control.step + 1e-6) + 1)
        values = sorted({round(control.min + i * control.step, 9) for i in steps} | {control.value})
        pairs, start = [(f"{value:g}", value) for value in values], values.index(control.value)
        by_ratio = 0 < 30 * control.min < control.max  # From 3 to 301, the small values matter.
    chosen = np.arange(len(pairs))
    if len(pairs) > count and not _is_menu(control):
        places = np.log([value for _label, value in pairs]) if by_ratio else chosen
        wanted = np.linspace(places[0], places[-1], count)
        chosen = np.abs(places - wanted[:, None]).argmin(axis=1)
        inner = chosen[1:-1] if count > 2 and start not in chosen else chosen
        inner[np.abs(inner - start).argmin()] = start
    kept = sorted(set(chosen.tolist()))
    labels, values = ([pairs[i][part] for i in kept] for part in (0, 1))
    return Stops(name, labels, values, kept.index(start), _is_menu(control))
