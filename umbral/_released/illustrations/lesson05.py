"""Figures for lesson 05, on the methods that read a histogram's shape."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._released.illustrations.rivals import rivals
from umbral.core.counting import histogram
from umbral.core.histogram import Histogram
from umbral.methods import shape
from umbral.teaching.drawing.parts import draw_histogram, draw_picture
from umbral.teaching.drawing.style import GREEN, INK, THRESHOLD, Figure, new_figure

__all__ = ["hollow", "hull", "line_and_gaps", "peaks", "rivals", "stray_pixel"]


def peaks(histograms: dict[str, Any]) -> Figure:
    """Histograms side by side, each given as its counts, with a mark on every peak."""
    size = len(histograms)
    figure, axes = new_figure("", 1, size, height=2.6, width=min(10, 3 + 3.5 * size), sharey=True)
    for ax, (title, counts) in zip(axes, histograms.items(), strict=True):
        y = np.asarray(counts, np.float64)
        tops = shape.peaks(y)
        draw_histogram(ax, Histogram(y))
        ax.plot(tops, y[tops], "^", color=INK, ms=6)
        ax.set_title(f"{title}: {len(tops)} peak{'' if len(tops) == 1 else 's'}", fontsize=11)
    figure.description = "; ".join(ax.get_title() for ax in axes)
    return figure


def line_and_gaps(counts: Sequence[int]) -> Figure:
    """A small histogram under the triangle method's line, with each gap written in."""
    h = Histogram(counts)
    return _gaps(
        "the gaps between a histogram and the line over its tail", h, shape.triangle_line(h)
    )


def hull(counts: Sequence[int]) -> Figure:
    """A small histogram under its convex hull, with each depth written in."""
    h = Histogram(counts)
    top = shape.upper_hull(h.levels.astype(np.float64), h.counts.astype(np.float64))
    return _gaps("the depths between a histogram and its hull", h, top)


def stray_pixel(image: NDArray[Any], level: int) -> Figure:
    """The triangle method on a picture of which one pixel is changed to `level`."""
    changed = image.copy()
    changed[0, 0] = level
    h = histogram(changed)
    t = shape.threshold_triangle(h)
    figure, (given, left, right) = new_figure(
        f"one pixel at {level} gives t = {t:g}", 1, 3, height=2.6, width_ratios=[1, 1.7, 1]
    )
    draw_histogram(left, h, t)
    left.plot(h.levels, shape.triangle_line(h), color=GREEN, lw=2)
    left.plot(level, 0.04 * h.counts.max(), "v", color=INK, label="the stray pixel")
    left.legend(loc="upper left", frameon=False)
    draw_picture(given, changed)
    draw_picture(right, changed <= t)
    return figure


def hollow(h: Histogram, t: int) -> Figure:
    """The depth under the hull at one level, and the factors of its score."""
    smooth, top, _ = shape.concavities(h)
    depth, p = top[t] - smooth[t], smooth[: t + 1].sum() / smooth.sum()
    title = f"d × p × q = {depth:,.0f} × {p:.3f} × {1 - p:.3f} = {depth * p * (1 - p):,.0f}"
    figure, (ax,) = new_figure(title, height=2.8, width=7)
    draw_histogram(ax, Histogram(smooth))
    ax.plot(h.levels, top, color=GREEN, lw=2)
    ax.plot([t, t], [smooth[t], top[t]], "o-", color=THRESHOLD, lw=2, ms=4)
    ax.set_title(title, fontsize=11)
    return figure


def _gaps(description: str, h: Histogram, top: NDArray[Any]) -> Figure:
    figure, (ax,) = new_figure(description, height=2.8, width=6.5)
    draw_histogram(ax, h)
    ax.plot(h.levels, top, color=GREEN, lw=2)
    for level, low, high in zip(h.levels, h.counts, top, strict=True):
        if high - low > 0.5:
            ax.plot([level, level], [low, high], color=THRESHOLD)
            beside = low + 0.3 * (high - low) if high - low > 5 else high + 0.5
            ax.text(level + 0.07, beside, f"{high - low:.0f}", color=THRESHOLD)
    return figure
