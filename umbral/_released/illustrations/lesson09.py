"""Figures for lesson 09: the two rules side by side, and the integral image."""

from typing import Any

import numpy as np
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

import umbral
from umbral._released.illustrations.local import draw_numbers
from umbral.teaching.drawing.style import (
    BRIGHT,
    DARK,
    GRAY,
    GREEN,
    INK,
    SKY,
    THRESHOLD,
    Figure,
    new_figure,
)
from umbral.teaching.explain.local_parts import legend_above, outline


def two_rules(row: NDArray[Any], window: int) -> Figure:
    """One row of pixels against Niblack's threshold, and against Sauvola's."""
    figure, axes = new_figure("one row under Niblack's and Sauvola's rules", 1, 2, sharey=True)
    for ax, name in zip(axes, ("niblack", "sauvola"), strict=True):
        method = umbral.METHODS[name]
        t = method.threshold(row[None], window=window)[0]
        ax.plot(row, color=INK, lw=0.8, label="pixel I")
        ax.plot(t, color=THRESHOLD, lw=1.8, label=f"{method.title}'s T")
        ax.plot(np.where(row <= t, row, np.nan), "o", color=DARK, ms=4, label="object")
        ax.set(xlabel="column", ylabel="gray level")
        legend_above(ax)
    return figure


def four_corners(
    image: NDArray[Any], table: NDArray[Any], top: int, left: int, side: int
) -> Figure:
    """A window of the image, and the four entries of its integral image that give its sum."""
    bottom, right = top + side, left + side
    corners = [(bottom, right), (top, right), (bottom, left), (top, left)]
    a, b, c, d = (table[corner] for corner in corners)
    total = f"{a} − {b} − {c} + {d} = {a - b - c + d}"
    figure, (pixels, sums) = new_figure(f"a window's sum: {total}", 1, 2, height=3.7, width=8.5)
    draw_numbers(pixels, image, "the image, and a window", shaded=False)
    draw_numbers(sums, table, f"S: {total}", shaded=False)
    pixels.add_patch(Rectangle((-0.5, -0.5), right, top, fc=SKY, alpha=0.35))
    pixels.add_patch(Rectangle((-0.5, -0.5), left, bottom, fc=BRIGHT, alpha=0.35))
    outline(pixels, (top + (side - 1) / 2, left + (side - 1) / 2), side, GREEN, lw=3)
    for (y, x), color in zip(corners, (GREEN, SKY, BRIGHT, GRAY), strict=True):
        sums.add_patch(Rectangle((x - 0.5, y - 0.5), 1, 1, fc=color, alpha=0.5))
    return figure
