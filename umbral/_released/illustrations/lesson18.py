"""Figures for lesson 18, and imitations of the tools that a student need not install."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import Figure, new_figure


def imagej_disc(radius: int) -> NDArray[np.bool_]:
    """The window of ImageJ's filters, which is a little fuller than the circle of that radius."""
    y, x = np.mgrid[-radius : radius + 1, -radius : radius + 1]
    return x**2 + y**2 <= radius**2 + 1


def fiji_sauvola(image: NDArray[Any], radius: int, k: float = 0.5) -> NDArray[np.bool_]:
    """What Fiji's local Sauvola paints white, with "White objects" ticked."""
    disc, levels = imagej_disc(radius), image.astype(float)
    mean, square = (
        ndimage.correlate(x, disc / disc.sum(), mode="nearest") for x in (levels, levels**2)
    )
    deviation = np.sqrt(np.maximum(square - mean**2, 0))
    return image > mean * (1 + k * (deviation / 128 - 1))


def opencv_mean(image: NDArray[Any], block: int, c: int) -> NDArray[np.bool_]:
    """Where OpenCV's adaptiveThreshold gives 255, with the mean and THRESH_BINARY."""
    return image > ndimage.uniform_filter(image.astype(float), block, mode="nearest").round() - c


def disagreements(pairs: Mapping[str, tuple[NDArray[Any], NDArray[Any]]]) -> Figure:
    """For each pair of masks, the first in pale gray, and a dot wherever the second differs."""
    figure, axes = new_figure(f"where masks differ: {'; '.join(pairs)}", 1, len(pairs), height=3)
    for ax, (title, (first, second)) in zip(axes, pairs.items(), strict=True):
        draw_picture(ax, np.where(first, 215, 255).astype(np.uint8), title)
        y, x = np.nonzero(first != second)
        ax.plot(x, y, "k.", markersize=3, scalex=False, scaley=False)
        ax.set_xlabel(f"dots = the {len(x):,} pixels that differ", fontsize=9)
    return figure
