"""The drawings of lesson 01."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from umbral.messages import _
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import RED, Figure, new_figure


def draw_numbers(ax: Axes, pixels: NDArray[Any], white: float, corner: tuple[int, int]) -> None:
    """Draw a few pixels large, each with its level written on it."""
    (top, left), (height, width) = corner, pixels.shape
    extent = (left - 0.5, left + width - 0.5, top + height - 0.5, top - 0.5)
    ax.imshow(pixels, cmap="gray", vmin=0, vmax=white, extent=extent)
    for (y, x), level in np.ndenumerate(pixels):
        color = "white" if level < white / 2 else "black"
        ax.text(left + x, top + y, str(level), ha="center", va="center", color=color, fontsize=9)
    ax.set(xticks=range(left, left + width), yticks=range(top, top + height))
    ax.set(xlabel=_("column"), ylabel=_("row"))
    ax.spines[:].set_visible(True)


def zoom(image: NDArray[Any], top: int, left: int, size: int) -> Figure:
    """A picture, and a small square of it as numbers."""
    figure, (far, near) = new_figure(
        _("a picture, and a square of it as numbers"), 1, 2, height=3.8
    )
    draw_picture(far, image)
    far.add_patch(Rectangle((left - 0.5, top - 0.5), size, size, fill=False, ec=RED, lw=2))
    draw_numbers(near, image[top : top + size, left : left + size], 255, (top, left))
    return figure
