"""The workings of the clustering methods other than Otsu's."""

import math
from collections.abc import Iterator
from contextlib import suppress

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from umbral._engine.level_scale import LevelScale, regrouped
from umbral.core.errors import ThresholdError
from umbral.core.histogram import Class, Curve
from umbral.core.parameters import rescaled, settle
from umbral.messages import _
from umbral.methods import clustering
from umbral.teaching.drawing.parts import mark_threshold
from umbral.teaching.drawing.style import GRAY, INK, Figure
from umbral.teaching.explain.case import GlobalCase, draw_counts, draw_criterion, global_figure
from umbral.teaching.explain.overlays import (
    legend,
    log_if_faint,
    mark_means,
    own_units,
    plain,
    say_if_undefined,
    split,
)


def ridler(case: GlobalCase) -> Figure:
    """The move that each threshold asks for, and the path taken from the mean."""
    figure, (above, *lower) = global_figure(case, _("the midpoint of the class means"), rows=3)
    h = plain(case)
    draw_counts(above, case)
    mark_means(above, case)
    _draw_iteration(lower, case, clustering.midpoints(h), _so_far(clustering.ridler_path(h)))
    return figure


def kittler(case: GlobalCase) -> Figure:
    """The two Gaussians of the best split, and the error of every split."""
    figure, (above, below) = global_figure(case, _("the two Gaussians that fit best"))
    h = plain(case)
    _draw_gaussians(above, case, split(case), *h.classes())
    error = clustering.minimum_error(h)
    draw_criterion(below, case, error, _("criterion J"))
    say_if_undefined(below, error)
    return figure


def kittler_iterative(case: GlobalCase) -> Figure:
    """The last two Gaussians fitted, the move that each threshold asks for, and the path."""
    figure, (above, *lower) = global_figure(
        case, _("iterating to where the Gaussians cross"), rows=3
    )
    h = plain(case)
    classes, path = h.classes(), _so_far(clustering.kittler_path(h))
    crossings = np.full(len(h.levels), np.nan)
    for i in np.flatnonzero(h.candidates):
        with suppress(ThresholdError):
            crossings[i] = clustering.gaussian_crossing(*classes, int(i))
    _draw_gaussians(above, case, h.index(path[-1]), *classes)
    _draw_iteration(lower, case, crossings, path)
    return figure


def ght(case: GlobalCase) -> Figure:
    """The two Gaussians as the priors reshape them, and the score of every split."""
    figure, (above, below) = global_figure(case, _("two Gaussians, with priors"))
    h, parameters = plain(case), case.method.parameters
    given = settle(parameters, {name: case.values[name] for name in parameters})
    values = rescaled(parameters, given, LevelScale(case.h).white(case.values.get("data_range")))
    blended = (
        c._replace(variance=clustering.blended_variance(c, values["nu"], values["tau"]))
        for c in h.classes()
    )
    _draw_gaussians(above, case, split(case), *blended)
    with np.errstate(over="ignore"):
        score = clustering.ght_score(h, **values) / h.total
    draw_criterion(below, case, score, _("score per pixel"))
    say_if_undefined(below, score)
    return figure


def _so_far(path: Iterator[float]) -> list[float]:
    """The thresholds that an iteration visits before it settles or fails."""
    visited = []
    with suppress(ThresholdError):
        for t in path:
            visited.append(t)
    return visited


def _draw_iteration(axes: list[Axes], case: GlobalCase, targets: Curve, path: list[float]) -> None:
    """Draw how far each threshold is from its target, over the thresholds visited."""
    (moves, steps), h = axes, plain(case)
    at = np.searchsorted(h.levels, path)
    x, move = case.h.levels, targets - h.levels
    on_scale = np.where((targets >= h.levels[0]) & (targets <= h.levels[-1]), move, np.nan)
    moves.axhline(0, color=GRAY, lw=1)
    moves.plot(
        x, on_scale, lw=2, marker="o" if len(x) <= 32 else "", label=_("change before rounding")
    )
    moves.plot(x[at], on_scale[at], ".", color=INK, label=_("visited"))
    # Far from the path the moves are large, and would hide the small ones at which it stops.
    reach = 2 * np.nanmax(np.abs(on_scale[at]), initial=3)
    low, high = moves.get_ylim()
    moves.set_ylim(max(low, -reach), min(high, reach))
    moves.set_ylabel(_("change (bins)") if np.ptp(x) != len(x) - 1 else _("change (levels)"))
    legend(moves)
    say_if_undefined(moves, on_scale)
    steps.plot(x[at], range(len(at)), ".-", color=INK, lw=1)
    steps.set(
        xlabel=_("threshold t"), ylabel=_("iteration"), ylim=(1.1 * len(at), -0.5 - 0.05 * len(at))
    )
    steps.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    if case.t is None:
        steps.plot(x[at[-1]], len(at) - 1, "x", color=INK, ms=10)
    else:
        for ax in axes:
            mark_threshold(ax, case.t, "")


def _draw_gaussians(ax: Axes, case: GlobalCase, i: int | None, *classes: Class) -> None:
    """Draw the histogram, under a Gaussian for each class of split `i`."""
    draw_counts(ax, case)
    if i is None or not all(c.variance[i] > 0 for c in classes):
        return
    levels, bars = plain(case).levels, regrouped(case.h).counts
    x, bar_width = np.linspace(levels[0], levels[-1], 600), math.ceil(len(levels) / len(bars))
    ax.set_ylim(0, 1.15 * bars.max())
    tops = []
    for c, dashes in zip(classes, ("-", "--"), strict=True):
        deviation = math.sqrt(c.variance[i])
        tops.append(bar_width * c.count[i] / (deviation * math.sqrt(2 * math.pi)))
        bell = np.exp(-0.5 * np.minimum(np.abs(x - c.mean[i]) / deviation, 30) ** 2)
        ax.plot(own_units(case, x), np.minimum(tops[-1] * bell, 9 * bars.max()), dashes, color=INK)
    log_if_faint(ax, bars, *tops)


WORKINGS = {
    "ridler": ridler,
    "kittler": kittler,
    "kittler_iterative": kittler_iterative,
    "ght": ght,
}
