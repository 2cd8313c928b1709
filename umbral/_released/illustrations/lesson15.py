"""The figures of lesson 15: a page cut into blocks."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.patches import Rectangle
from numpy.typing import NDArray
from scipy.ndimage import binary_dilation, label

from umbral._engine.blocks import split, whole
from umbral.core.counting import histogram
from umbral.methods.otsu import threshold_otsu
from umbral.samples import degraded_page
from umbral.teaching.drawing.parts import draw_histogram, draw_map, draw_picture
from umbral.teaching.drawing.style import (
    BLUE,
    ORANGE,
    RED,
    SKY,
    Figure,
    blank_figure,
    new_figure,
    tidy,
)

Image = NDArray[Any]


@cache
def _letter() -> Image:
    look: dict[str, Any] = {"shape": (330, 480), "light": 0.15, "stains": 0.1, "bleed": 0}
    written, truth = degraded_page(3, **look)
    blank = degraded_page(3, contrast=0, **look).image
    words, _ = label(binary_dilation(truth, np.ones((3, 7), bool)))
    unwritten = np.isin(words, words[170:, 320:]) & (words > 0)
    # Ten rows less at the top put the cut between two lines of writing.
    return np.where(binary_dilation(unwritten, iterations=2), blank, written)[10:]


def letter() -> Image:
    """A page of 320 × 480 pixels whose lower right corner is blank."""
    return _letter().copy()


def blocks(pictures: dict[str, Image], side: int) -> Figure:
    """Pictures side by side, with the cuts between their blocks drawn in."""
    figure, axes = new_figure(
        f"{'; '.join(pictures)}; cut into blocks of {side}",
        1,
        len(pictures),
        height=3.8,
        width=5 * len(pictures),
    )
    for ax, (title, picture) in zip(axes, pictures.items(), strict=True):
        draw_picture(ax, picture, title)
        _draw_cuts(ax, picture.shape, side)
    return figure


def histograms_add(page: Image, side: int) -> Figure:
    """Each block's histogram, laid out as the blocks are, beside the sum of them all."""
    figure = blank_figure("the blocks' histograms with their own thresholds, and their sum", 3.9)
    columns = figure.add_gridspec(1, 2, width_ratios=[1.6, 1])
    left, right = map(figure.add_subfigure, (columns[0], columns[1]))
    grid = left.subplots(*(n // side for n in page.shape), sharex=True, sharey=True)
    parts = [histogram(page[region]) for region in split(whole(page.shape), (side, side))]
    total = sum(parts[1:], parts[0])
    for ax, h in zip([*grid.flat, right.subplots()], [*parts, total], strict=True):
        draw_histogram(tidy(ax), h, threshold_otsu(h), log=True)
        ax.set_ylim(0.7, 30 * h.counts.max())
        ax.label_outer()
    left.suptitle("Each block's histogram")
    right.suptitle("Their sum")
    return figure


def margin(page: Image, side: int, window: int) -> Figure:
    """A block, the window of a pixel in its corner, and the margin that this window needs."""
    reach = window // 2
    figure, (ax,) = new_figure("a block, its margin, and one window", height=3.7, width=7)
    draw_picture(ax, page)
    _draw_cuts(ax, page.shape, side)
    for x, y, size, color, style, name in [
        (side, 0, side, BLUE, "-", "the block"),
        (side - reach, -reach, side + 2 * reach, ORANGE, "--", "the block with its margin"),
        (2 * side - 1 - reach, side - 1 - reach, window, RED, "-", "a corner pixel's window"),
    ]:
        corner = (x - 0.5, y - 0.5)
        ax.add_patch(
            Rectangle(corner, size, size, fill=False, ec=color, ls=style, lw=2.5, label=name)
        ).set_zorder(3)
    ax.plot(2 * side - 1, side - 1, "o", color=RED, ms=5, zorder=4)
    ax.set(xlim=(side / 2, 2.6 * side), ylim=(1.4 * side, -reach - 6))
    ax.spines[:].set_visible(False)
    figure.legend(loc="outside right center", frameon=False)
    return figure


def seams(page: Image, surface: Image, right: Image) -> Figure:
    """How far a threshold `surface` is from the `right` one, and which pixels that changes."""
    error, wrong = np.abs(surface - right), (page <= surface) != (page <= right)
    facts = f"{np.count_nonzero(error):,} wrong thresholds", f"{wrong.sum()} wrong pixels"
    figure, (left, beside) = new_figure(f"seams: {', '.join(facts)}", 1, 2, height=4.5)
    tints = ListedColormap(colormaps["Oranges"](np.linspace(0.2, 1, 64)))
    unit = "error, in gray levels (white: none)"
    shown = np.ma.masked_equal(error, 0)
    draw_map(left, shown, f"The surface: {facts[0]}", unit, cmap=tints, vmin=0, vmax=10)
    draw_picture(beside, page <= surface, f"The mask: {facts[1]}, ringed")
    rows, columns = np.nonzero(wrong)
    beside.scatter(columns, rows, s=45, fc="none", ec=RED, lw=0.8)
    beside.set(xlim=left.get_xlim(), ylim=left.get_ylim())
    return figure


def _draw_cuts(ax: Axes, shape: tuple[int, ...], side: int) -> None:
    for y in range(side, shape[0], side):
        ax.axhline(y - 0.5, color=SKY, lw=1.4)
    for x in range(side, shape[1], side):
        ax.axvline(x - 0.5, color=SKY, lw=1.4)
