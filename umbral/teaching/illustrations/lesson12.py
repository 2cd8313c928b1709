"""Figures for lesson 12: each method's neighborhood on a stroke and at an edge."""

import numpy as np
from numpy.typing import NDArray

import umbral
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import SKY, Figure, new_figure
from umbral.teaching.workings.case import LocalCase
from umbral.teaching.workings.strokes import draw_blocks, draw_points

_PROBES = {"palumbo": draw_blocks, "kamel": draw_points}
_ROW = 12  # The middle row of the test card.


def _card() -> NDArray[np.uint8]:
    """Paper of 200, a stroke of 50 in columns 19 to 21, and a dark area from column 50 on."""
    card = np.full((2 * _ROW + 1, 80), 200, np.uint8)
    card[:, 19:22] = card[:, 50:] = 50
    return card


def stroke_and_edge(method: str) -> Figure:
    """A method's neighborhood on a stroke, on the paper beside it, and just inside an edge."""
    case = LocalCase.of(umbral.METHODS[method], _card(), "dark")
    figure, axes = new_figure("", 1, 3, height=4.2)
    places = {"on a stroke": 20, "beside it": 23, "inside an edge": 50}
    for ax, (name, column) in zip(axes, places.items(), strict=True):
        _PROBES[method](ax, case, (_ROW, column))
        ax.set_title(f"{name}: {ax.get_title()}", fontsize=11)
    figure.description = "; ".join(ax.get_title() for ax in axes)
    return figure


def probe(method: str, column: int) -> Figure:
    """A method's neighborhood at any column of the test card."""
    case = LocalCase.of(umbral.METHODS[method], _card(), "dark")
    figure, (card, close) = new_figure(f"{method} at column {column}", 1, 2, height=3.6, width=8)
    draw_picture(card, case.image, "a stroke and an edge")
    card.plot(column, _ROW, "s", color=SKY)
    _PROBES[method](close, case, (_ROW, column))
    return figure


def bars(widths: list[int], methods: list[str]) -> Figure:
    """Bars of several widths, 50 on paper of 200, and what each method keeps of them."""
    gap = [200] * 22
    row = gap + [level for width in widths for level in [50] * width + gap]
    image = np.tile(np.array(row, np.uint8), (14, 1))
    figure, axes = new_figure(
        f"bars of growing width under {', '.join(methods)}",
        1 + len(methods),
        height=1.1 * (1 + len(methods)),
    )
    draw_picture(axes[0], image)
    middles = np.cumsum(np.add(widths, len(gap))) - np.add(widths, 1) / 2
    axes[0].set_xticks(middles, map(str, widths))
    axes[0].set_xlabel("width of the bar, in pixels")
    for ax, name in zip(axes[1:], methods, strict=True):
        draw_picture(ax, umbral.binarize(image, name), umbral.METHODS[name].title)
    return figure
