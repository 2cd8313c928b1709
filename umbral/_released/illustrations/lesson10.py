"""Figures for lesson 10: three smoothings of one row, and where a blurred edge is cut."""

import numpy as np
from scipy.ndimage import gaussian_filter1d

import umbral
from umbral.course.contrast.figures import shadowed_signs as shadowed_signs
from umbral.teaching.drawing.style import DARK, GREEN, INK, THRESHOLD, Figure, new_figure
from umbral.teaching.explain.local_parts import legend_above


def three_smoothings(window: int = 15) -> Figure:
    """Wellner's rule on a thin stroke, a thick stroke and the edge of a shadow."""
    row = np.full(150, 200, np.uint8)
    row[19:22], row[55:65], row[105:] = 60, 60, 100
    figure, axes = new_figure(
        "a thin stroke, a thick stroke and a shadow under three smoothings",
        3,
        height=5,
        sharex=True,
    )
    for ax, smoothing in zip(axes, ("mean", "gaussian", "median"), strict=True):
        stages = umbral.METHODS["wellner"].rule.stages([row], window=window, smoothing=smoothing)
        ax.plot(row, color=INK, lw=0.8, label="pixel I")
        ax.plot(stages["smooth"][0], "--", color=GREEN, label="smoothed Ĩ")
        ax.plot(stages["threshold"][0], color=THRESHOLD, lw=1.8, label="threshold T")
        ax.plot(np.where(stages["mask"][0], row, np.nan), "o", color=DARK, ms=4, label="object")
        ax.set(ylabel="gray level", ylim=(20, 215), xlim=(0, 149))
        ax.text(0.99, 0.85, smoothing, ha="right", weight="bold", transform=ax.transAxes)
    for x, name in ((20, "thin stroke"), (60, "thick stroke"), (120, "shadow")):
        axes[0].text(x, 28, name, ha="center")
    axes[-1].set_xlabel("column")
    legend_above(axes[0])
    return figure


def blurred_stroke() -> Figure:
    """A stroke seen through three blurs: all the profiles cross halfway down, at its true edges."""
    x = np.linspace(-10, 10, 401)
    sharp = np.where(np.abs(x) < 5, 60.0, 200.0)
    figure, (ax,) = new_figure("three blurs of a stroke, crossing at its true edges", width=7.5)
    ax.fill_between(x, sharp, 200, color=DARK, alpha=0.15, lw=0, label="true stroke")
    for blur, dashes in ((0.5, "-"), (1, "--"), (2, "-.")):
        ax.plot(x, gaussian_filter1d(sharp, 20 * blur), dashes, lw=2, label=f"blur {blur:g}")
    ax.axhline(130, color=THRESHOLD, label="halfway")
    ax.set(xlabel="distance from the middle of the stroke, in pixels", ylabel="gray level")
    legend_above(ax)
    return figure
