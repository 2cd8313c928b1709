"""Figures for lesson 09: the two rules side by side, and the integral image."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

import umbral
from umbral.course.wolf.figures import four_corners as four_corners
from umbral.teaching.drawing.style import (
    DARK,
    INK,
    THRESHOLD,
    Figure,
    new_figure,
)
from umbral.teaching.explain.local_parts import legend_above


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
