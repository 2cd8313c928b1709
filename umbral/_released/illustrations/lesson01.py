"""Figures of lesson 01."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.counting import histogram
from umbral.core.histogram import Histogram
from umbral.course.histograms.figures import draw_numbers, zoom
from umbral.teaching.drawing.parts import draw_histogram, draw_picture
from umbral.teaching.drawing.style import GREEN, Figure, new_figure

__all__ = ["areas", "draw_numbers", "matching_game", "tally", "zoom"]


def tally(image: NDArray[Any], levels: int) -> Figure:
    """A tiny picture beside its histogram."""
    figure, (left, right) = new_figure("a tiny picture and its tally", 1, 2, height=2.6, width=8)
    draw_numbers(left, image, levels - 1, (0, 0))
    draw_histogram(right, Histogram(histogram(image).counts[:levels]))
    return figure


def matching_game(pictures: Mapping[str, NDArray[Any]], order: Sequence[str] = ()) -> Figure:
    """Pictures above, and their histograms below in another order."""
    n, names = len(pictures), list(pictures)
    order = order or [names[-1], *names[:-1]]
    figure, axes = new_figure("pictures, and histograms to match with them", 2, n, height=4.8)
    for ax, (name, image) in zip(axes[:n], pictures.items(), strict=True):
        draw_picture(ax, image, name)
    for ax, letter, name in zip(axes[n:], "ABCDEF", order, strict=False):
        draw_histogram(ax, histogram(pictures[name]))
        ax.set_title(letter)
    return figure


def areas(image: NDArray[Any], closer_from: int) -> Figure:
    """The bright class's area under the histogram: at every level, and from one level on."""
    h = histogram(image)
    area = h.total - np.cumsum(h.counts)
    figure, axes = new_figure("area against threshold t", 2, 2, height=4.2, sharex="col")
    titles = {0: "all the levels", closer_from: f"from level {closer_from} on, magnified"}
    for above, below, (start, title) in zip(axes[:2], axes[2:], titles.items(), strict=True):
        draw_histogram(above, Histogram(h.counts[start:], levels=h.levels[start:]))
        above.set(title=title, xlabel="")
        below.plot(h.levels[start:], area[start:], color=GREEN, lw=2)
        below.set(xlabel="threshold t", ylabel="area in pixels", ylim=(0, 1.1 * area[start]))
    return figure
