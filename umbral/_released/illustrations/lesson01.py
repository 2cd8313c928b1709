"""Figures of lesson 01."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from umbral.core.counting import histogram
from umbral.core.histogram import Histogram
from umbral.teaching.drawing.parts import draw_histogram, draw_picture
from umbral.teaching.drawing.style import GREEN, RED, Figure, new_figure


def draw_numbers(ax: Axes, pixels: NDArray[Any], white: float, corner: tuple[int, int]) -> None:
    """Draw a few pixels large, each with its level written on it."""
    (top, left), (height, width) = corner, pixels.shape
    extent = (left - 0.5, left + width - 0.5, top + height - 0.5, top - 0.5)
    ax.imshow(pixels, cmap="gray", vmin=0, vmax=white, extent=extent)
    for (y, x), level in np.ndenumerate(pixels):
        color = "white" if level < white / 2 else "black"
        ax.text(left + x, top + y, str(level), ha="center", va="center", color=color, fontsize=9)
    ax.set(xticks=range(left, left + width), yticks=range(top, top + height))
    ax.set(xlabel="column", ylabel="row")
    ax.spines[:].set_visible(True)


def zoom(image: NDArray[Any], top: int, left: int, size: int) -> Figure:
    """A picture, and a small square of it as numbers."""
    figure, (far, near) = new_figure("a picture, and a square of it as numbers", 1, 2, height=3.8)
    draw_picture(far, image)
    far.add_patch(Rectangle((left - 0.5, top - 0.5), size, size, fill=False, ec=RED, lw=2))
    draw_numbers(near, image[top : top + size, left : left + size], 255, (top, left))
    return figure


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
