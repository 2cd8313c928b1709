"""Figures of lesson 03."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from umbral._released.illustrations.lesson02 import repaint
from umbral.core.counting import histogram
from umbral.core.histogram import Curve, Histogram
from umbral.course.otsu_practice.figures import casebook
from umbral.methods.otsu import threshold_otsu
from umbral.samples.pages import Page
from umbral.teaching.drawing.parts import draw_histogram, draw_picture, mark_threshold, number
from umbral.teaching.drawing.style import INK, Figure, new_figure

__all__ = ["blob_sizes", "casebook", "criteria", "disc", "disc_scene", "discs", "several_classes"]

GROUND, DISC = 80, 160  # The mean levels of the made-up pictures.


def criteria(h: Histogram, curves: Mapping[str, Curve]) -> Figure:
    """Several criteria side by side, each marked at its peak."""
    figure, axes = new_figure(f"the criteria {', '.join(curves)}", 1, len(curves), height=2.6)
    for ax, (name, curve) in zip(axes, curves.items(), strict=True):
        ax.plot(h.levels, curve, lw=2)
        ax.set(xlabel="threshold t", ylabel=name, ylim=(0, 1.2 * np.nanmax(curve)))
        mark_threshold(ax, h.best(curve))
    return figure


def disc_scene(share: float = 0.3, noise: float = 12, texture: float = 12) -> Page:
    """A bright disc with this `share` of the pixels and this `texture`, on a noisy ground."""
    y, x = np.mgrid[-99.5:100, -99.5:100]
    truth = np.pi * (x**2 + y**2) < share * x.size
    grain = np.random.RandomState(0).normal(size=x.shape)
    levels = np.where(truth, DISC + texture * grain, GROUND + noise * grain)
    return Page(levels.round().clip(0, 255).astype(np.uint8), truth)


def disc(share: float = 0.3, noise: float = 12, texture: float = 12) -> Figure:
    """Otsu on a disc with this `share` of the pixels and this deviation, on a noisy ground."""
    figure, axes = new_figure("Otsu on a disc", 1, 3, height=2.9, width_ratios=[1, 1.6, 1])
    _draw_disc(axes, share, noise, texture)
    return figure


def discs(settings: Sequence[Mapping[str, float]]) -> Figure:
    """`disc` for several settings, one in each column."""
    n = len(settings)
    figure, axes = new_figure(f"Otsu on {n} discs", 3, n, height=6.2, width=3.4 * n)
    for column, setting in enumerate(settings):
        _draw_disc(axes[column::n], **setting)
        axes[column].set_title(", ".join(f"{k} = {v}" for k, v in setting.items()), fontsize=11)
    return figure


def several_classes(image: NDArray[Any], thresholds: Sequence[float]) -> Figure:
    """A histogram cut at several thresholds, and the picture repainted in the class means."""
    figure, (counts, right) = new_figure(
        f"a picture in {len(thresholds) + 1} classes", 1, 2, height=3.2, width_ratios=[2, 1]
    )
    draw_histogram(counts, histogram(image))
    for t in thresholds:
        mark_threshold(counts, t, number(t))
    copy = repaint(image, thresholds)
    draw_picture(right, copy.round().astype(np.uint8), f"η = {copy.var() / image.var():.3f}")
    return figure


def blob_sizes(log_areas: NDArray[Any], cut: float, blobs: NDArray[Any]) -> Figure:
    """The histogram of the blobs' sizes, and the blobs that are larger than the `cut`."""
    figure, (counts, right) = new_figure("blob sizes, and the large blobs", 1, 2, height=3.2)
    draw_histogram(counts, histogram(log_areas, bins=40), cut)
    counts.set(xlabel="log₁₀ of the area in pixels", ylabel="blobs")
    draw_picture(right, np.append(False, log_areas > cut)[blobs])
    return figure


def _draw_disc(
    axes: Sequence[Axes], share: float = 0.3, noise: float = 12, texture: float = 12
) -> None:
    image, truth = disc_scene(share, noise, texture)
    h, t = histogram(image), threshold_otsu(image)
    missed, _ = h.sums(np.bincount(image[truth], minlength=256))
    _, invented = h.sums(np.bincount(image[~truth], minlength=256))
    draw_picture(axes[0], image)
    draw_histogram(axes[1], h, t, log=True)
    axes[1].axvline(h.best(-(missed + invented)), color=INK, ls="--", lw=1, label="best")
    axes[1].set_ylim(0.7, 1e5)
    axes[1].legend(loc="upper left", frameon=False, handlelength=1.2, borderpad=0)
    draw_picture(axes[2], image > t, f"{np.mean((image > t) != truth):.2%} wrong")
