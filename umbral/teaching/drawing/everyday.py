"""The everyday figures of the lessons, each one call."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from umbral._engine.level_scale import regrouped
from umbral.core.counting import histogram
from umbral.core.histogram import Histogram
from umbral.messages import _
from umbral.methods.catalog import apply_threshold
from umbral.teaching.drawing.arguments import as_picture
from umbral.teaching.drawing.parts import (
    draw_histogram,
    draw_picture,
    literal,
    mark_threshold,
    number,
)
from umbral.teaching.drawing.style import WIDTH, Figure, new_figure


def show(pictures: Mapping[str, Any] | Any, columns: int | None = None) -> Figure:
    """Show a picture or a mask, or a dict of several side by side under their titles."""
    titled = pictures if isinstance(pictures, Mapping) else {"": pictures}
    arrays = [np.asanyarray(p) if np.ndim(p) == 3 else as_picture(p) for p in titled.values()]
    columns = columns or (len(arrays) if len(arrays) <= 4 else 3)
    rows = math.ceil(len(arrays) / columns)
    tallness = max(a.shape[0] / a.shape[1] for a in arrays)
    panel = min(WIDTH / columns, 6, 3.6 / tallness)
    figure, axes = new_figure(
        "; ".join(map(str, titled)) or _("a picture"),
        rows,
        columns,
        height=rows * (panel * tallness + 0.6),
        width=max(panel, 2.4) * columns,
    )
    for ax, title, array in zip(axes, titled, arrays, strict=False):
        draw_picture(ax, array, title)
    for ax in axes[len(arrays) :]:
        ax.remove()
    return figure


def show_histogram(
    source: Any, t: float | None = None, *, objects: str = "dark", log: bool = False
) -> Figure:
    """Show a picture beside its histogram and, given a threshold, the mask that it makes."""
    if isinstance(source, Histogram):
        text = _("a histogram") if t is None else _("a histogram, split at t = {t}")
        figure, (ax,) = new_figure(text.format(t=number(t or 0)), height=2.8, width=6)
        draw_histogram(ax, source, t, log=log)
        return figure
    image = as_picture(source)
    if t is None:
        widths, text = [1, 1.5], _("a picture and its histogram")
    else:
        widths = [1, 1.4, 1]
        text = _("a picture and its histogram, split at t = {t}").format(t=number(t))
    figure, axes = new_figure(text, 1, len(widths), height=2.9, width_ratios=widths)
    draw_picture(axes[0], image)
    draw_histogram(axes[1], regrouped(histogram(image)), t, log=log)
    if t is not None:
        draw_picture(axes[2], apply_threshold(image, t, objects))
    return figure


def show_thresholds(
    source: Any, thresholds: Sequence[float], *, objects: str = "dark", log: bool = False
) -> Figure:
    """Show the mask that each of several thresholds makes, above its place in the histogram."""
    image = as_picture(source)
    h, n = regrouped(histogram(image)), len(thresholds)
    panel = min(WIDTH / n * image.shape[0] / image.shape[1], 3)
    figure, axes = new_figure(
        _("masks and histograms at t = {t}").format(t=", ".join(map(number, thresholds))),
        2,
        n,
        height=panel + 2,
        height_ratios=[panel, 1.3],
    )
    for t, above, below in zip(thresholds, axes[:n], axes[n:], strict=True):
        draw_picture(above, apply_threshold(image, t, objects))
        draw_histogram(below, h, t, log=log)
    return figure


def plot(
    x: ArrayLike,
    curves: Mapping[str, ArrayLike],
    *,
    xlabel: str,
    ylabel: str,
    t: float | None = None,
    log: bool = False,
) -> Figure:
    """Plot named curves against `x`, marking the threshold `t` if there is one."""
    text = _("{curves} against {x}").format(curves=", ".join(curves), x=xlabel)
    figure, (ax,) = new_figure(text, height=3, width=7.5)
    dots = "o" if np.size(x) <= 24 else ""
    for i, (name, y) in enumerate(curves.items()):
        ax.plot(x, y, ls=("-", "--", "-.", ":")[i % 4], marker=dots, lw=2, label=literal(name))
    ax.set(xlabel=literal(xlabel), ylabel=literal(ylabel), yscale="log" if log else "linear")
    if t is not None:
        mark_threshold(ax, t)
    if len(curves) > 1:
        figure.legend(loc="outside right upper", frameon=False)
    return figure
