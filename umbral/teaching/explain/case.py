"""One run of a method, and the layout that the figures of global methods share."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from umbral._engine.blocks import whole
from umbral._engine.level_scale import regrouped
from umbral.core.histogram import Curve, Histogram
from umbral.core.parameters import settle
from umbral.messages import _
from umbral.methods.catalog import Method, apply_threshold
from umbral.teaching.drawing.parts import (
    draw_histogram,
    draw_message,
    draw_picture,
    mark_threshold,
    number,
)
from umbral.teaching.drawing.style import THRESHOLD, Figure, blank_figure, tidy

_LARGE = 2_000_000  # Pixels. All the stages of a larger picture would crowd a small memory.
_DETAIL = (700, 1000)  # Rows and columns.


@dataclass(frozen=True)
class GlobalCase:
    """A global method's run. If it had no answer, `t` is None and `reason` says why."""

    method: Method
    image: NDArray[Any] | None  # None if only a histogram was given.
    objects: str
    values: dict[str, Any]  # Every parameter, with the defaults filled in.
    h: Histogram  # As the method saw it, in the image's units.
    t: float | None
    reason: str


@dataclass(frozen=True)
class LocalCase:
    """A local method's run. In its `stages`, objects are dark whichever way the image was."""

    method: Method
    image: NDArray[Any]
    objects: str
    values: dict[str, Any]
    stages: dict[str, NDArray[Any]]
    detail: str = ""  # Which part of a large picture this is, in words.

    @classmethod
    def of(cls, method: Method, image: NDArray[Any], objects: str, **given: Any) -> "LocalCase":
        """Run a method. Of a large picture only the middle is kept, where single pixels show."""
        own = settle(method.parameters, {k: given[k] for k in given if k in method.parameters})
        region, detail = whole(image.shape), ""
        if image.size > _LARGE and not method.rule.whole_image:
            grid = method.rule.grid(own)
            region = tuple(
                _middle(n, side, grid) for n, side in zip(image.shape, _DETAIL, strict=True)
            )
            rows, columns = (f"{axis.start}–{axis.stop - 1}" for axis in region)
            detail = _("a detail: rows {rows}, columns {columns}").format(
                rows=rows, columns=columns
            )
        stages = method.rule.stages(image, region, objects=objects, **given)
        return cls(method, image[region], objects, given | own, stages, detail)


def _middle(length: int, side: int, grid: int) -> slice:
    """About `side` pixels in the middle of an axis, in whole tiles."""
    start = max(length - side, 0) // 2 // grid * grid
    return slice(start, min(start + math.ceil(side / grid) * grid, length))


Working = Callable[[Any], Figure]


def global_figure(case: GlobalCase, shows: str, rows: int = 2) -> tuple[Figure, list[Axes]]:
    """Put the picture and its mask on the left, and return `rows` axes over the gray levels.

    `shows` says in a few words what those axes will hold.
    """
    outcome = _("no answer") if case.t is None else f"t = {number(case.t)}"
    figure = blank_figure(f"{case.method.title}: {shows}; {outcome}", height=4.6)
    if case.image is None and case.t is not None:
        right: Any = figure
        figure.set_figwidth(7.5)
    else:
        left, right = np.ravel(figure.subfigures(1, 2, width_ratios=[1, 2.3], squeeze=False))
        panels = left.subplots(1 if case.image is None else 2, squeeze=False)[:, 0]
        if case.image is not None:
            draw_picture(panels[0], case.image)
        if case.image is None or case.t is None:
            draw_message(panels[-1], case.reason)
        else:
            draw_picture(panels[-1], apply_threshold(case.image, case.t, case.objects))
    axes = [tidy(ax) for ax in right.subplots(rows, sharex=True, squeeze=False).flat]
    axes[0].set_title(f"{case.method.title}: {shows}", fontsize=11)
    return figure, axes


def draw_counts(ax: Axes, case: GlobalCase) -> None:
    """Draw the histogram, split at the method's threshold, as the upper of two axes."""
    draw_histogram(ax, regrouped(case.h), case.t)
    ax.set_xlabel("")


def draw_criterion(ax: Axes, case: GlobalCase, curve: Curve, ylabel: str, **look: Any) -> None:
    """Draw the curve that a method optimizes, with a dot where the method stopped."""
    ax.plot(case.h.levels, curve, lw=2, marker="o" if len(curve) <= 32 else "", **look)
    ax.set(xlabel=_("threshold t"), ylabel=ylabel)
    if case.t is not None:
        i = max(case.h.index(case.t), 0)
        if len(curve) > 32:
            mark_threshold(ax, case.t, "")
        if np.isfinite(curve[i]):
            ax.plot(case.h.levels[i], curve[i], "o", color=THRESHOLD, ms=8)
