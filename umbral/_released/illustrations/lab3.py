"""Figures for lab 3."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.teaching.drawing.style import INK, THRESHOLD, Figure, new_figure


def scan_line(photo: NDArray[Any], y: int, t: float) -> Figure:
    """A strip of a photograph, the levels along its middle row, and that row cut at `t`."""
    levels = photo[y]
    figure, (strip, curve, cut) = new_figure(
        f"row {y} of a barcode, cut at {t:g}", 3, height=4.4, sharex=True, height_ratios=[2, 4, 1]
    )
    strip.imshow(photo[y - 20 : y + 21], cmap="gray", aspect="auto")
    strip.axhline(20, color="white", ls=":")
    strip.set(yticks=[], ylabel="photo")
    curve.plot(levels, color=INK, lw=1)
    curve.axhline(t, color=THRESHOLD, label=f"t = {t:g}")
    curve.set(ylabel="gray level")
    curve.legend(loc="lower left", frameon=False)
    bars = levels <= t
    cut.imshow([bars], cmap="gray_r", vmin=0, vmax=1, aspect="auto", interpolation="nearest")
    count = np.count_nonzero(np.diff(bars.astype(int), prepend=0) == 1)
    cut.set(yticks=[], ylabel="mask", xlabel=f"column (black = bar; dark runs: {count})")
    return figure


def against_surface(
    photo: NDArray[Any], surface: NDArray[Any], y: int, columns: tuple[int, int]
) -> Figure:
    """Part of one row of a photograph, and the threshold that it is compared with."""
    x = np.arange(*columns)
    figure, (ax,) = new_figure(f"row {y} of a barcode against its threshold", height=2.8)
    ax.plot(x, photo[y, x], color=INK, marker=".", lw=1, label="photograph")
    ax.plot(x, surface[y, x], color=THRESHOLD, lw=2, label="threshold")
    ax.set(xlabel="column", ylabel="gray level")
    figure.legend(loc="outside right upper", frameon=False)
    return figure
