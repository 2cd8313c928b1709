"""Figures that the lessons on local methods share."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from umbral.scores import score
from umbral.teaching.drawing.everyday import show
from umbral.teaching.drawing.style import GRAY, INK, Figure


def show_scored(pictures: Mapping[str, Any], truth: Any, columns: int | None = None) -> Figure:
    """Show pictures and masks side by side, each mask with its F-measure against `truth`."""

    def titled(name: str, picture: Any) -> str:
        is_mask = np.asarray(picture).dtype == bool
        return f"{name}: F = {score(picture, truth).f_measure:.2f}" if is_mask else name

    return show({titled(name, picture): picture for name, picture in pictures.items()}, columns)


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
    ax.set(title=title, xlabel="column", ylabel="row", xticks=range(columns), yticks=range(rows))
    ax.set(ylim=(rows - 0.5, -0.5), aspect="equal")
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
