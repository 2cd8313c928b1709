"""Otsu's criterion: for one threshold, for several, and as a measure of separability."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._diagnostics.global_warnings import warn_about_threshold
from umbral._engine.global_rule import require_two_levels
from umbral._engine.level_scale import LevelScale
from umbral.core.counting import Source, as_histogram
from umbral.core.errors import ThresholdError
from umbral.core.histogram import Curve, Histogram
from umbral.core.parameters import Number
from umbral.core.pixels import Floats
from umbral.messages import N_, _
from umbral.methods.decorators import global_method

_CLASSES = Number(N_("number of classes"), 2, 32, whole=True)


def between_class_variance(h: Histogram) -> Curve:
    """σB² = ω₀ω₁(μ₀ − μ₁)², for every threshold."""
    dark, bright = h.classes()
    return dark.share * bright.share * (dark.mean - bright.mean) ** 2


def within_class_variance(h: Histogram) -> Curve:
    """σW² = ω₀σ₀² + ω₁σ₁², for every threshold."""
    dark, bright = h.classes()
    return dark.share * dark.variance + bright.share * bright.variance


@global_method()  # Adds the checks and the warnings: see decorators.py.
def threshold_otsu(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Otsu: make the variance between the two classes as large as possible.

    That variance is σB² = ω₀ω₁(μ₀ − μ₁)², where ω is the fraction of the pixels in a class
    (`share` in the code) and μ is its mean. `Histogram.classes` computes both.

    Origin: Otsu, "A threshold selection method from gray-level histograms" (1979).

    Examples
    --------
    >>> threshold_otsu(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]))
    2.0
    """
    h = as_histogram(source, bins, mask)  # Counts the pixels at each level.
    dark, bright = h.classes()  # Their statistics, for every threshold at once.
    variance = dark.share * bright.share * (dark.mean - bright.mean) ** 2
    return h.best(variance)  # The threshold at which it is largest.


def separability(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """The fraction η of the total variance that lies between Otsu's two classes.

    Parameters
    ----------
    source : array or Histogram
    bins, mask : optional
        How to count an image: see `histogram`.

    Returns
    -------
    float
        From 0, for a single level, to 1, for exactly two.

    Examples
    --------
    >>> round(separability(Histogram([10, 20, 30, 40])), 4)  # 16/21
    0.7619
    """
    h = as_histogram(source, bins, mask)
    if not h.candidates.any():
        return 0.0
    h = LevelScale(h).plain
    between = between_class_variance(h)
    return float(np.nanmax(between / (between + within_class_variance(h))))


def threshold_multiotsu(
    source: Source, classes: int = 3, *, bins: int | None = None, mask: Any = None
) -> tuple[float, ...]:
    """Split the levels into several classes, with the largest variance between them.

    The optimum is exact. Each threshold sits in the middle of any empty levels beside it. If
    different splits into three or more classes tie, one of them is returned, since their
    mean need not be a good split.

    Parameters
    ----------
    source : array or Histogram
    classes : int
        From 2 to 32.
    bins, mask : optional
        How to count an image: see `histogram`.

    Returns
    -------
    tuple of float
        ``classes - 1`` increasing thresholds. ``np.digitize(image, t, right=True)`` gives
        each pixel's class.

    Examples
    --------
    >>> threshold_multiotsu([10, 11, 50, 52, 90, 91], classes=3)
    (30.0, 70.5)
    """
    classes = _CLASSES.check("classes", classes)
    h = as_histogram(source, bins, mask)
    t = _multiotsu(h, classes)
    warn_about_threshold("multiotsu", source, mask, h, t, lambda h: _multiotsu(h, classes))
    return t


def _multiotsu(h: Histogram, classes: int) -> tuple[float, ...]:
    require_two_levels(h)
    occupied = np.flatnonzero(h.counts)
    if len(occupied) < classes:
        message = _(
            "{classes} classes need {classes} occupied levels, but there are only {levels}. "
            "Try classes={levels}, or otsu for two."
        )
        raise ThresholdError(message.format(classes=classes, levels=len(occupied)))
    if classes == 2:
        return (threshold_otsu(h),)
    scale = LevelScale(h)
    plain = scale.plain
    starts = _best_starts(plain.counts[occupied], plain.levels[occupied] - plain.mean, classes)
    gaps = (plain.levels[occupied[start - 1] : occupied[start]] for start in starts)
    return tuple(scale.value(gap.mean()) for gap in gaps)


def _best_starts(counts: NDArray[Any], offsets: Floats, classes: int) -> list[int]:
    """Where each class after the first begins, by dynamic programming.

    The best split of the first j levels into k classes is the best split of some shorter
    stretch into k − 1 classes, followed by one class more.
    """
    weight = np.append(0, np.cumsum(counts, dtype=np.float64))
    moment = np.append(0, np.cumsum(counts * offsets))
    best = np.append(-np.inf, moment[1:] ** 2 / weight[1:])  # One class: N times its σB² term.
    choices = []
    for _class in range(classes - 1):
        best, choice = _add_a_class(best, weight, moment, np.abs(offsets).max())
        choices.append(choice)
    starts = [len(counts)]
    for choice in reversed(choices):
        starts.insert(0, int(choice[starts[0]]))
    return starts[:-1]


def _add_a_class(
    best: Floats, weight: Floats, moment: Floats, farthest: float
) -> tuple[Floats, NDArray[np.intp]]:
    """For each end j, the start i that maximizes best[i] plus the term of the class i..j − 1.

    A later end never prefers an earlier start. So solve every 2nd, 4th, 8th... end first,
    and search for the ends between only among the starts that their neighbors chose.
    """
    n = len(best) - 1
    better, choice = np.full(n + 1, -np.inf), np.zeros(2 * n + 2, np.intp)
    choice[n + 1 :] = n
    for stride in 2 ** np.arange(n.bit_length())[::-1]:
        ends = np.arange(stride, n + 1, 2 * stride)
        first = choice[ends - stride]
        sizes = np.minimum(choice[ends + stride], ends - 1) - first + 1
        offsets = np.cumsum(sizes) - sizes
        i, j = np.arange(sizes.sum()) + np.repeat(first - offsets, sizes), np.repeat(ends, sizes)
        pixels, pull = weight[j] - weight[i], moment[j] - moment[i]
        # Beside a huge class, a small one's count can round to 0. It needs this many for its pull.
        pixels = np.maximum(pixels, np.abs(pull) / farthest + np.finfo(np.float64).tiny)
        value = best[i] + pull**2 / pixels
        better[ends] = np.maximum.reduceat(value, offsets)
        choice[ends] = np.minimum.reduceat(np.where(value == better[j], i, n), offsets)
    return better, choice
