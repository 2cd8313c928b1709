"""The figure of the integral image, for lesson 09b."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike, NDArray

from umbral.messages import _
from umbral.teaching.drawing.style import (
    BRIGHT,
    GRAY,
    GREEN,
    INK,
    SKY,
    Figure,
    new_figure,
)
from umbral.teaching.explain.local_parts import outline


def draw_numbers(ax: Axes, values: ArrayLike, title: str, *, shaded: bool = True) -> None:
    """Draw a small array with each value written in its cell, on its own gray if `shaded`."""
    numbers = np.atleast_2d(values)
    shades = numbers if shaded else np.full(numbers.shape, 255)
    ax.pcolormesh(
        *(np.arange(n + 1) - 0.5 for n in numbers.shape[::-1]),
        shades,
        cmap="gray",
        vmin=0,
        vmax=255,
        edgecolors=GRAY,
        lw=0.5,
        clip_on=False,
    )
    for (y, x), value in np.ndenumerate(numbers):
        color = INK if shades[y, x] > 125 else "white"
        ax.text(x, y, f"{value:g}", ha="center", va="center", color=color)
    rows, columns = numbers.shape
    ax.set(
        title=title, xlabel=_("column"), ylabel=_("row"), xticks=range(columns), yticks=range(rows)
    )
    ax.set(ylim=(rows - 0.5, -0.5), aspect="equal")
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)


def four_corners(
    image: NDArray[Any], table: NDArray[Any], top: int, left: int, side: int
) -> Figure:
    """A window of the image, and the four entries of its integral image that give its sum."""
    bottom, right = top + side, left + side
    corners = [(bottom, right), (top, right), (bottom, left), (top, left)]
    a, b, c, d = (table[corner] for corner in corners)
    total = f"{a} − {b} − {c} + {d} = {a - b - c + d}"
    figure, (pixels, sums) = new_figure(
        _("The sum of a window: {total}").format(total=total), 1, 2, height=3.7, width=8.5
    )
    draw_numbers(pixels, image, _("the image, and a window"), shaded=False)
    draw_numbers(sums, table, f"S: {total}", shaded=False)
    pixels.add_patch(Rectangle((-0.5, -0.5), right, top, fc=SKY, alpha=0.35))
    pixels.add_patch(Rectangle((-0.5, -0.5), left, bottom, fc=BRIGHT, alpha=0.35))
    outline(pixels, (top + (side - 1) / 2, left + (side - 1) / 2), side, GREEN, lw=3)
    for (y, x), color in zip(corners, (GREEN, SKY, BRIGHT, GRAY), strict=True):
        sums.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, fc=color, alpha=0.5))
    return figure
