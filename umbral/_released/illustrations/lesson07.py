"""Figures for lesson 07, on entropy and moments."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from umbral._released.illustrations.rivals import rivals
from umbral.core.histogram import Histogram
from umbral.methods.attribute import same_moments
from umbral.methods.catalog import find
from umbral.methods.entropy import class_entropies
from umbral.teaching.drawing.parts import draw_histogram
from umbral.teaching.drawing.style import BRIGHT, DARK, GRAY, INK, THRESHOLD, Figure, new_figure

__all__ = ["bars", "beside_published", "own_scales", "rivals", "twin"]


def bars(histograms: Mapping[str, Sequence[int]]) -> Figure:
    """Small histograms side by side, each on its own scale and with its counts written in."""
    figure, axes = new_figure("; ".join(histograms), 1, len(histograms), height=2.3, width=9)
    for ax, (title, counts) in zip(axes, histograms.items(), strict=True):
        draw_histogram(ax, Histogram(counts))
        for level, count in enumerate(counts):
            ax.text(level, count, str(count), ha="center", va="bottom")
        ax.set_title(title, fontsize=11)
        ax.set_ylim(0, 1.2 * max(counts))
    return figure


def own_scales(h: Histogram, t: int) -> Figure:
    """A histogram on levels 0, 1, 2, ..., and each of its classes as shares of itself."""
    if not h.candidates[t]:
        raise ValueError(f"t = {t} puts every pixel in one class.")
    used = [math.exp(entropy[t]) for entropy in class_entropies(h)]
    title = f"{used[0]:.1f} × {used[1]:.1f} ≈ {used[0] * used[1]:,.0f}"
    figure, (whole, *axes) = new_figure(f"levels in use at t = {t}: {title}", 1, 3, height=2.7)
    draw_histogram(whole, h, t)
    whole.set_title(f"product: {title}", fontsize=11)
    sides = [("dark", h.levels <= t, DARK), ("bright", h.levels > t, BRIGHT)]
    for ax, k, (name, side, color) in zip(axes, used, sides, strict=True):
        shares = np.where(side, h.counts, 0) / h.counts[side].sum()
        ax.stairs(shares, np.arange(len(shares) + 1) - 0.5, fill=True, fc=color)
        ax.set_title(f"{name} class: K = {k:.1f}", fontsize=11)
        ax.set(xlabel="gray level", ylabel="share of the class, r", xlim=whole.get_xlim())
    return figure


def twin(h: Histogram) -> Figure:
    """A small histogram, beside the two-level one that has the same three moments."""
    dark, bright, p = same_moments(h)
    figure, (left, right) = new_figure(
        "a histogram and its two-level twin", 1, 2, height=2.7, width=8, sharex=True, sharey=True
    )
    draw_histogram(left, h)
    counts = [p * h.total, (1 - p) * h.total]
    labels = [f"{n:.1f} at {level:.2f}" for n, level in zip(counts, (dark, bright), strict=True)]
    right.bar_label(right.bar([dark, bright], counts, 0.25, color=[DARK, BRIGHT]), labels)
    right.set(xlabel="gray level", ylim=(0, 1.15 * max(*counts, h.counts.max())))
    left.set_title("the picture", fontsize=11)
    right.set_title("its twin", fontsize=11)
    return figure


def beside_published(
    h: Histogram, published: Mapping[str, float], ours: Mapping[str, float]
) -> Figure:
    """Each method's two thresholds, in a row of its own under the histogram."""
    figure, (above, below) = new_figure(
        "the published thresholds and ours, under their histogram",
        2,
        height=4.8,
        width=9,
        sharex=True,
        height_ratios=[1, 1.8],
    )
    draw_histogram(above, h)
    names = sorted(published, key=lambda name: ours[name])
    rows = range(len(names))
    below.plot(
        [published[n] for n in names], rows, "o", color=INK, mfc="w", ms=9, label="published"
    )
    below.plot([ours[n] for n in names], rows, "|", color=THRESHOLD, ms=13, mew=2, label="ours")
    below.set_yticks(rows, [find(name).title.partition(" (")[0] for name in names])
    below.set(xlabel="threshold t", ylim=(len(names) - 0.4, -0.6))
    below.grid(axis="y", color=GRAY, alpha=0.3)
    below.legend(loc="upper right")
    return figure
