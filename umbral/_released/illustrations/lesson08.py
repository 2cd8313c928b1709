"""Figures for lesson 08: uneven light, blank tiles, mirrored borders and Eikvil's path."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

import umbral
from umbral._released.illustrations.local import draw_numbers
from umbral.course.tiles.figures import zigzag
from umbral.teaching.drawing.parts import draw_histogram, draw_picture
from umbral.teaching.drawing.style import (
    BRIGHT,
    DARK,
    GREEN,
    INK,
    SKY,
    THRESHOLD,
    Figure,
    new_figure,
)
from umbral.teaching.explain.local_parts import legend_above

__all__ = ["fading_light", "mirrored", "split_tiles", "zigzag"]


def fading_light(darkest: float = 50) -> Figure:
    """A row of paper (80%) and ink (20%), under light that falls from 250 to `darkest`."""
    light = np.linspace(250, darkest, 120)
    paper, ink = 0.8 * light, 0.2 * light
    room = paper.min() > ink.max()
    verdict = "any threshold in the green band works" if room else "no level line fits between"
    figure, (ax,) = new_figure(f"paper and ink in fading light: {verdict}", height=3, width=7.5)
    ax.plot(np.where(np.arange(120) % 14 // 3 == 1, ink, paper), color=INK, label="pixels")
    ax.plot(paper, "--", color=BRIGHT, label="paper")
    ax.plot(ink, "--", color=DARK, label="ink")
    ax.axhspan(ink.max(), paper.min(), color=GREEN if room else THRESHOLD, alpha=0.25, lw=0)
    ax.text(0.99, 0.9, verdict, ha="right", transform=ax.transAxes)
    ax.set(xlabel="column", ylabel="gray level", xlim=(0, 119), ylim=(0, 255))
    legend_above(ax)
    return figure


def split_tiles(tiles: dict[str, NDArray[Any]]) -> Figure:
    """Each tile, its histogram split by Otsu, and its mask."""
    figure, axes = new_figure(
        f"Otsu on single tiles: {', '.join(tiles)}",
        len(tiles),
        3,
        height=2.2 * len(tiles),
        width=8,
        width_ratios=[1, 2, 1],
    )
    for i, (name, tile) in enumerate(tiles.items()):
        picture, counts, mask = axes[3 * i : 3 * i + 3]
        draw_picture(picture, tile, name)
        draw_histogram(counts, umbral.histogram(tile), umbral.threshold_otsu(tile))
        draw_picture(mask, umbral.binarize(tile))
    return figure


def mirrored(image: NDArray[Any], margin: int) -> Figure:
    """A small image inside its mirrored margin."""
    figure, (ax,) = new_figure("a small image and its mirrored margin", height=3.6, width=4.6)
    draw_numbers(ax, np.pad(image, margin, mode="reflect"), "the image is inside the blue frame")
    rows, columns = image.shape
    x, y = margin - 0.5, margin - 0.5
    ax.plot([x, x + columns, x + columns, x, x], [y, y, y + rows, y + rows, y], color=SKY, lw=3)
    ax.set_xticklabels(map(str, range(-margin, columns + margin)))
    ax.set_yticklabels(map(str, range(-margin, rows + margin)))
    return figure
