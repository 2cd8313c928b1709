"""The figures of lesson 15: a page cut into blocks."""

from matplotlib.patches import Rectangle

from umbral._engine.blocks import split, whole
from umbral.core.counting import histogram
from umbral.course.large_images.figures import Image as Image
from umbral.course.large_images.figures import _draw_cuts as _draw_cuts
from umbral.course.large_images.figures import blocks as blocks
from umbral.course.large_images.figures import letter as letter
from umbral.course.large_images.figures import seams as seams
from umbral.methods.otsu import threshold_otsu
from umbral.teaching.drawing.parts import draw_histogram, draw_picture
from umbral.teaching.drawing.style import (
    BLUE,
    ORANGE,
    RED,
    Figure,
    blank_figure,
    new_figure,
    tidy,
)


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
