"""Figures for lesson 04, on the Chen–Li criterion."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._released.illustrations.rivals import rivals
from umbral.methods.spatial import chen_li_criterion, large_enough, neighborhoods
from umbral.teaching.drawing.style import INK, THRESHOLD, Figure, new_figure
from umbral.teaching.explain.spatial import shade_barred

__all__ = ["criteria", "rivals", "row_of_pixels"]


def row_of_pixels(row: Sequence[int], means: Sequence[float] | None = None) -> Figure:
    """A few pixels as squares with their levels written in, and their window means below."""
    rows = {"pixel I": row} | ({} if means is None else {"window\nmean m": means})
    values = np.array(list(rows.values()))
    figure, (ax,) = new_figure("a row of pixels", height=0.2 + 0.7 * len(rows), width=6.5)
    ax.imshow(values, cmap="gray", vmin=0, vmax=255, aspect="auto")
    for (y, x), level in np.ndenumerate(values):
        ax.text(x, y, f"{level:.0f}", ha="center", va="center", color="w" if level < 128 else INK)
    ax.set(xticks=[], yticks=range(len(rows)), yticklabels=list(rows))
    ax.spines[:].set_visible(True)
    return figure


def criteria(image: NDArray[Any], name: str, values: Sequence[float]) -> Figure:
    """Draw log J for several values of "alpha" or "lam", with a dot at each allowed minimum."""
    found, symbol = neighborhoods(image), {"alpha": "α", "lam": "λ"}[name]
    figure, axes = new_figure("", 1, len(values), height=2.7, sharey=name == "lam")
    x, allowed, captions = found.h.levels, large_enough(found.h, 0.01), []
    for ax, value in zip(axes, values, strict=True):
        setting: dict[str, Any] = {name: value}
        log_j = chen_li_criterion(found, **setting)
        log_j[log_j < -10] = np.nan  # On its way to J = 0, whose logarithm is off any scale.
        best = np.nanargmin(np.where(allowed, log_j, np.nan))
        captions.append(f"{symbol} = {value:g}: t = {x[best]}")
        ax.plot(x, log_j, lw=2)
        ax.plot(x[best], log_j[best], "o", color=THRESHOLD, ms=8)
        shade_barred(ax, found.h, 0.01)
        ax.set(title=captions[-1], xlabel="threshold t", ylabel="log J", xlim=(0, 255))
    figure.description = "log J against the threshold; " + "; ".join(captions)
    return figure
