"""The page of lesson 15, and figures of its chunks."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from numpy.typing import NDArray
from scipy.ndimage import binary_dilation, label

from umbral.messages import _
from umbral.samples import degraded_page
from umbral.teaching.drawing.parts import draw_map, draw_picture
from umbral.teaching.drawing.style import (
    RED,
    SKY,
    Figure,
    new_figure,
)

Image = NDArray[Any]


@cache
def _letter() -> Image:
    look: dict[str, Any] = {"shape": (330, 480), "light": 0.15, "stains": 0.1, "bleed": 0}
    written, truth = degraded_page(3, **look)
    blank = degraded_page(3, contrast=0, **look).image
    words = label(binary_dilation(truth, np.ones((3, 7), bool)))[0]
    unwritten = np.isin(words, words[170:, 320:]) & (words > 0)
    # Ten rows less at the top put the cut between two lines of writing.
    return np.where(binary_dilation(unwritten, iterations=2), blank, written)[10:]


def letter() -> Image:
    """A page of 320 × 480 pixels whose lower right corner is blank."""
    return _letter().copy()


def blocks(pictures: dict[str, Image], side: int) -> Figure:
    """Pictures side by side, with the cuts between their blocks drawn in."""
    figure, axes = new_figure(
        _("{titles}; in chunks of side {side}").format(titles="; ".join(pictures), side=side),
        1,
        len(pictures),
        height=3.8,
        width=5 * len(pictures),
    )
    for ax, (title, picture) in zip(axes, pictures.items(), strict=True):
        draw_picture(ax, picture, title)
        _draw_cuts(ax, picture.shape, side)
    return figure


def seams(page: Image, surface: Image, right: Image) -> Figure:
    """How far a threshold `surface` is from the `right` one, and which pixels that changes."""
    error, wrong = np.abs(surface - right), (page <= surface) != (page <= right)
    facts = (
        _("Wrong thresholds: {count}").format(count=np.count_nonzero(error)),
        _("Wrong pixels, in circles: {count}").format(count=wrong.sum()),
    )
    figure, (left, beside) = new_figure("; ".join(facts), 1, 2, height=4.5)
    tints = ListedColormap(colormaps["Oranges"](np.linspace(0.2, 1, 64)))
    unit = _("error, in gray levels (white: none)")
    shown = np.ma.masked_equal(error, 0)
    draw_map(left, shown, facts[0], unit, cmap=tints, vmin=0, vmax=10)
    draw_picture(beside, page <= surface, facts[1])
    rows, columns = np.nonzero(wrong)
    beside.scatter(columns, rows, s=45, fc="none", ec=RED, lw=0.8)
    beside.set(xlim=left.get_xlim(), ylim=left.get_ylim())
    return figure


def _draw_cuts(ax: Axes, shape: tuple[int, ...], side: int) -> None:
    for y in range(side, shape[0], side):
        ax.axhline(y - 0.5, color=SKY, lw=1.4)
    for x in range(side, shape[1], side):
        ax.axvline(x - 0.5, color=SKY, lw=1.4)
