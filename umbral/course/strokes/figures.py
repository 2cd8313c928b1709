"""The neighborhoods and the test pages of lesson 12."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

import umbral
from umbral.messages import _
from umbral.samples.pages import Page, degraded_page
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import SKY, Figure, new_figure
from umbral.teaching.explain.case import LocalCase
from umbral.teaching.explain.strokes import draw_blocks, draw_points

_PROBES = {"palumbo": draw_blocks, "kamel": draw_points}


ROW = 12  # The middle row of the test card.


def card() -> NDArray[np.uint8]:
    """Paper of 200, a stroke of 50 in columns 19 to 21, and a dark area from column 50 on."""
    card = np.full((2 * ROW + 1, 80), 200, np.uint8)
    card[:, 19:22] = card[:, 50:] = 50
    return card


def stroke_and_edge(method: str) -> Figure:
    """A method's neighborhood on a stroke, on the paper beside it, and just inside an edge."""
    case = LocalCase.of(umbral.METHODS[method], card(), "dark")
    figure, axes = new_figure("", 1, 3, height=4.2)
    places = {_("on a stroke"): 20, _("beside it"): 23, _("inside an edge"): 50}
    for ax, (name, column) in zip(axes, places.items(), strict=True):
        _PROBES[method](ax, case, (ROW, column))
        ax.set_title(f"{name}: {ax.get_title()}", fontsize=11)
    figure.description = "; ".join(ax.get_title() for ax in axes)
    return figure


def probe(method: str, column: int) -> Figure:
    """A method's neighborhood at any column of the test card."""
    case = LocalCase.of(umbral.METHODS[method], card(), "dark")
    figure, (whole, close) = new_figure(
        _("{method} at column {column}").format(method=method, column=column),
        1,
        2,
        height=3.6,
        width=8,
    )
    draw_picture(whole, case.image, _("a stroke and an edge"))
    whole.plot(column, ROW, "s", color=SKY)
    _PROBES[method](close, case, (ROW, column))
    return figure


def bordered_scans() -> dict[str, Page]:
    """Two scans with dark borders, and their ground truths."""
    plain: dict[str, Any] = {"shape": (210, 420), "stains": 0, "bleed": 0, "light": 0.2}
    return {
        _("thin strokes"): degraded_page(1, size=18, border=0.8, **plain),
        _("wide strokes"): degraded_page(2, size=30, stroke=11, border=0.7, **plain),
    }
