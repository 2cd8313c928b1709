"""Figures for lesson 06, on the clustering methods."""

import math

import numpy as np
from matplotlib.axes import Axes

from umbral._released.illustrations.rivals import rivals
from umbral.core.histogram import Histogram
from umbral.core.pixels import Floats
from umbral.methods.clustering import gaussian_crossing, midpoints, minimum_error
from umbral.teaching.drawing.parts import draw_histogram, mark_threshold
from umbral.teaching.drawing.style import BRIGHT, DARK, INK, THRESHOLD, Figure, new_figure

__all__ = ["fit", "known_gaussians", "rivals", "steps"]

_X = np.linspace(0, 255, 1021)


def known_gaussians(
    p: float, dark: tuple[float, float], bright: tuple[float, float], cuts: dict[str, float]
) -> Figure:
    """Two Gaussians, and the share of the pixels that each named cut puts in the wrong class."""
    figure, axes = new_figure("", 1, len(cuts), height=2.8, sharey=True)
    low, high = _bell(p, *dark), _bell(1 - p, *bright)
    for ax, (name, t) in zip(axes, cuts.items(), strict=True):
        wrong = np.where(t >= _X, high, low)
        ax.plot(_X, low, color=DARK, lw=2, label="dark class")
        ax.plot(_X, high, "--", color=BRIGHT, lw=2, label="bright class")
        ax.fill_between(_X, wrong, color=INK, alpha=0.7, lw=0, label="wrong class")
        mark_threshold(ax, t, "")
        ax.set_title(f"{name}: {wrong.sum() * _X[1]:.1%} wrong", fontsize=11)
        ax.set(xlabel="gray level", ylim=(0, None))
    axes[0].set_ylabel("share of the pixels")
    axes[-1].legend(frameon=False)
    figure.description = "; ".join(ax.get_title() for ax in axes)
    return figure


def fit(h: Histogram, t: int) -> Figure:
    """The two Gaussians fitted at a threshold of an 8-bit histogram, and their misfit."""
    title = f"misfit J = {minimum_error(h)[t]:.3f}"
    figure, (ax,) = new_figure(f"two Gaussians at t = {t}, with {title}", height=2.8, width=7)
    draw_histogram(ax, h, t)
    _draw_fit(ax, h, t)
    ax.set_title(title, fontsize=11)
    return figure


def steps(h: Histogram, method: str, start: int, count: int) -> Figure:
    """Where "ridler" or "kittler_iterative" stands after `count` steps, on an 8-bit histogram."""
    classes, halfway, path = h.classes(), midpoints(h), [start]
    for _ in range(count + 1):
        t = path[-1]
        if not (0 <= t < len(h.counts) and h.candidates[t]):
            raise ValueError(f"t = {t} puts every pixel in one class. Start somewhere else.")
        path.append(
            math.floor(halfway[t] if method == "ridler" else gaussian_crossing(*classes, t))
        )
    title = f"step {count}: t = {t}, " + ("at rest" if path[-1] == t else f"next {path[-1]}")
    figure, (ax,) = new_figure(title, height=2.8, width=7)
    draw_histogram(ax, h, t)
    if method == "ridler":
        ax.vlines([c.mean[t] for c in classes], 0, h.counts.max(), INK, ":", label="class means")
    else:
        _draw_fit(ax, h, t)
    height = np.full(count + 1, 0.5 * h.counts.max())
    ax.plot(path[:-1], height, ".", color=THRESHOLD, mec=INK, ms=9, label="visited")
    ax.set_title(title, fontsize=11)
    ax.legend(loc="upper left", frameon=False)
    return figure


def _bell(size: float, mean: float, deviation: float) -> Floats:
    return (
        size / (deviation * math.sqrt(2 * math.pi)) * np.exp(-0.5 * ((_X - mean) / deviation) ** 2)
    )


def _draw_fit(ax: Axes, h: Histogram, t: int) -> None:
    ax.set_ylim(0, 1.2 * h.counts.max())
    for c, dashes in zip(h.classes(), ("-", "--"), strict=True):
        if c.variance[t] > 0:
            ax.plot(_X, _bell(c.count[t], c.mean[t], math.sqrt(c.variance[t])), dashes, color=INK)
