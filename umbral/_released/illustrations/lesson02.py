"""Figures and the slider of lesson 02."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as ui
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from umbral._released.illustrations.lesson01 import draw_numbers
from umbral.core.counting import Source, as_histogram
from umbral.core.histogram import Histogram
from umbral.course.otsu.figures import trade_off
from umbral.teaching.drawing.parts import draw_histogram, draw_picture
from umbral.teaching.drawing.style import (
    BRIGHT,
    DARK,
    GREEN,
    INK,
    PURPLE,
    Figure,
    new_figure,
)
from umbral.teaching.widgets.controls import menu, slider
from umbral.teaching.widgets.sliders import live


def repaint(image: NDArray[Any], thresholds: Sequence[float]) -> NDArray[np.float64]:
    """Replace each pixel by the mean of its class."""
    classes = np.digitize(image, thresholds, right=True)
    sizes = np.maximum(np.bincount(classes.ravel()), 1)
    return (np.bincount(classes.ravel(), image.ravel()) / sizes)[classes]


def repainted(image: NDArray[Any], thresholds: Sequence[int]) -> Figure:
    """A picture and its two-tone copies, each with its mean squared error."""
    figure, axes = new_figure("a picture repainted in two grays", 1, len(thresholds) + 1, height=3)
    draw_picture(axes[0], image, "original")
    for ax, t in zip(axes[1:], thresholds, strict=True):
        copy = repaint(image, [t])
        draw_picture(ax, copy.round().astype(np.uint8), f"t = {t}")
        ax.set_xlabel(f"mean squared error {np.mean((image - copy) ** 2):,.0f}")
    return figure


def hundred_pixels(h: Histogram) -> Figure:
    """A 10×10 picture that has this histogram, darkest near its middle."""
    y, x = np.mgrid[:10, :10]
    nearest_first = np.argsort((10 * y - 42) ** 2 + (10 * x - 44) ** 2, axis=None, kind="stable")
    pixels = np.empty(100, int)
    pixels[nearest_first] = np.repeat(h.levels, h.counts)
    figure, (left, right) = new_figure("the 100 pixels and their histogram", 1, 2, width=8)
    draw_numbers(left, pixels.reshape(10, 10), h.levels[-1] + 0.4, (0, 0))
    draw_histogram(right, h)
    return figure


def two_legs(h: Histogram, t: int, level: int) -> Figure:
    """A dark level's distance from the global mean, split at its class's mean."""
    figure, (ax,) = new_figure("the distance from a level to the global mean, in two legs", width=8)
    draw_histogram(ax, h)
    top, (dark, bright) = h.counts.max(), h.classes()
    mu, nu = dark.mean[h.index(t)], bright.mean[h.index(t)]
    for bar, i in zip(ax.patches, h.levels, strict=True):
        bar.set(color=DARK if i <= t else BRIGHT, alpha=0.6)
    for x, name in [(mu, r"\mu"), (h.mean, "m_G"), (nu, r"\nu")]:
        ax.vlines(x, 0, 1.6 * top, INK, "--", lw=1)
        ax.text(x, 1.63 * top, f"${name}$ = {x:.3g}", ha="center")
    _arrow(ax, level, h.mean, 1.35 * top, INK, "$i - m_G$")
    _arrow(ax, level, mu, 1.05 * top, PURPLE, r"within: $i - \mu$")
    _arrow(ax, mu, h.mean, 1.05 * top, GREEN, r"between: $\mu - m_G$")
    ax.set(ylim=(0, 1.8 * top), yticks=h.counts)
    return figure


def trade_off_slider(sources: Mapping[str, Source]) -> ui.VBox:
    """`trade_off` with a menu of pictures, and a slider over the chosen one's candidates."""
    histograms = {name: as_histogram(source) for name, source in sources.items()}
    picture, t = menu("picture", histograms), slider("t", 0, 255, 1, 50)
    t.layout.width = "520px"

    def span(name: str) -> list[int]:
        h = histograms[name]
        return h.levels[h.candidates][[0, -1]].tolist()

    def fit_slider(_: object = None) -> None:
        with t.hold_trait_notifications():
            t.min, t.max = span(picture.value)
            t.value = (4 * t.min + t.max) // 5

    picture.observe(fit_slider, "value")
    fit_slider()
    return live(lambda picture, t: trade_off(histograms[picture], t), picture=picture, t=t)


def _arrow(ax: Axes, start: float, end: float, y: float, color: str, label: str) -> None:
    look = {"arrowstyle": "<->", "color": color, "lw": 2, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", (end, y), (start, y), arrowprops=look)
    ax.text((start + end) / 2, y + 2, label, ha="center")
