"""Methods that model the pixels as two clusters. Otsu's, the best known, has its own module."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Annotated, Any

import numpy as np

from umbral._engine.global_rule import require_candidate
from umbral.core.counting import Source, as_histogram
from umbral.core.errors import ThresholdError
from umbral.core.histogram import Class, Curve, Histogram
from umbral.core.parameters import Number, gray_levels
from umbral.messages import N_, _
from umbral.methods.decorators import global_method


def iterate(h: Histogram, update: Callable[[int], float]) -> Iterator[float]:
    """Start at the mean and keep updating t, rounded down to a level, until a value repeats.

    `update` gets the position of t among the levels. The last value yielded is the repeat.
    """
    seen: set[int] = set()
    i = min(h.index(h.mean), int(np.flatnonzero(h.candidates)[-1]))
    while i not in seen:
        yield float(h.levels[i])
        seen.add(i)
        i = require_candidate(h, update(i))
    yield float(h.levels[i])


def midpoints(h: Histogram) -> Curve:
    """(μ₀ + μ₁)/2, for every threshold."""
    dark, bright = h.classes()
    return (dark.mean + bright.mean) / 2


def ridler_path(h: Histogram) -> Iterator[float]:
    """The thresholds that Ridler's method visits."""
    return iterate(h, midpoints(h).item)


@global_method()
def threshold_ridler(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Ridler: move the threshold halfway between the two class means, until it settles.

    Also called isodata. Start at the mean, and repeat t ← (μ₀ + μ₁)/2, rounded down.

    Origin: Ridler and Calvard, "Picture thresholding using an iterative selection method"
    (1978).

    Examples
    --------
    >>> threshold_ridler(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]))
    3.0
    """
    h = as_histogram(source, bins, mask)
    dark, bright = h.classes()
    halfway = (dark.mean + bright.mean) / 2
    return list(iterate(h, halfway.item))[-1]


def positive(curve: Curve) -> Curve:
    """Leave out the thresholds at which a variance is zero, and has no logarithm."""
    return np.where(curve > 0, curve, np.nan)


def minimum_error(h: Histogram) -> Curve:
    """ω₀·log(σ₀/ω₀) + ω₁·log(σ₁/ω₁): how badly two Gaussians fit, for every threshold."""
    dark, bright = (c.share * np.log(np.sqrt(positive(c.variance)) / c.share) for c in h.classes())
    return dark + bright


def require_spread(curve: Curve) -> Curve:
    """Refuse a criterion that zero variances have left undefined everywhere."""
    if np.all(np.isnan(curve)):
        raise ThresholdError(_("Every split leaves a class of one level, which no Gaussian fits."))
    return curve


@global_method()
def threshold_kittler(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Kittler I: choose the split at which two Gaussians fit the histogram best.

    It minimizes J = ω₀·log(σ₀/ω₀) + ω₁·log(σ₁/ω₁), where both deviations are positive.

    Origin: Kittler and Illingworth, "Minimum error thresholding" (1986).

    Examples
    --------
    >>> threshold_kittler(Histogram([9, 30, 9, 1, 2, 4, 6, 7, 6, 4, 2]))
    2.0
    """
    h = as_histogram(source, bins, mask)
    dark, bright = (c.share * np.log(np.sqrt(positive(c.variance)) / c.share) for c in h.classes())
    return h.best(-require_spread(dark + bright))


def gaussian_crossing(dark: Class, bright: Class, i: int) -> float:
    """The level at which the bright class's Gaussian overtakes the dark's, for split `i`."""
    p, mu, sigma2 = (float(curve[i]) for curve in dark[1:])
    q, nu, tau2 = (float(curve[i]) for curve in bright[1:])
    if sigma2 == 0 or tau2 == 0:
        raise ThresholdError(_("It reaches a class of one level, which no Gaussian fits."))
    # The equation is w0·x² − 2·w1·x + w2 = 0. Here x is measured from μ.
    w0 = 1 / sigma2 - 1 / tau2
    w1 = (mu - nu) / tau2
    w2 = -((nu - mu) ** 2) / tau2 + math.log(sigma2 / tau2) + 2 * math.log(q / p)
    if w1 * w1 < w0 * w2:
        raise ThresholdError(_("The two Gaussians that it fits never cross."))
    # This is the root (w1 + √…)/w0, rewritten so that equal variances (w0 = 0) work too.
    return mu + w2 / (w1 - math.sqrt(w1 * w1 - w0 * w2))


def kittler_path(h: Histogram) -> Iterator[float]:
    """The thresholds that the iterative minimum-error method visits."""
    return iterate(h, partial(gaussian_crossing, *h.classes()))


@global_method()
def threshold_kittler_iterative(
    source: Source, *, bins: int | None = None, mask: Any = None
) -> float:
    """Kittler II: fit two Gaussians, move the threshold to where they cross, and repeat.

    They cross at the t for which ω₀·N(t; μ₀, σ₀²) = ω₁·N(t; μ₁, σ₁²): see `gaussian_crossing`.

    Origin: Kittler and Illingworth, "Minimum error thresholding" (1986).

    Examples
    --------
    >>> threshold_kittler_iterative(Histogram([9, 30, 9, 1, 2, 4, 6, 7, 6, 4, 2]))
    3.0
    """
    h = as_histogram(source, bins, mask)
    dark, bright = h.classes()
    return list(iterate(h, lambda i: gaussian_crossing(dark, bright, i)))[-1]


def blended_variance(c: Class, nu: float, tau: float) -> Curve:
    """The weighted mean of a class's own variance and of the tau² that was expected."""
    imagined = c.share * nu
    trust = imagined / (imagined + c.count)
    return positive(trust * tau**2 + c.count / (imagined + c.count) * c.variance)


def ght_score(
    h: Histogram, nu: float = 0, tau: float = 0, kappa: float = 0, omega: float = 0.5
) -> Curve:
    """Barron's score for every threshold, with `tau` in the histogram's own units."""

    def score(c: Class, expected_share: float) -> Curve:
        w, d, v = c.count, c.count * c.variance, blended_variance(c, nu, tau)
        return -d / v - w * np.log(v) + 2 * (w + kappa * expected_share) * np.log(w)

    dark, bright = h.classes()
    return score(dark, omega) + score(bright, 1 - omega)


def _strength(meaning: str) -> Number:
    return Number(meaning, 0, slider=(0, 40, 0.25), log=True)


@global_method()
def threshold_ght(
    source: Source,
    *,
    nu: Annotated[float, _strength(N_("weight of the prior tau, in pixels"))] = 0,
    tau: Annotated[float, gray_levels(N_("expected deviation within a class"), 0, 64)] = 0,
    kappa: Annotated[float, _strength(N_("weight of the prior omega, in pixels"))] = 0,
    omega: Annotated[float, Number(N_("expected fraction of the dark class"), 0, 1)] = 0.5,
    bins: int | None = None,
    mask: Any = None,
    data_range: float | None = None,
) -> float:
    """Generalized histogram thresholding: minimum error, with priors on the classes.

    A class with w pixels, weight ω and squared deviation d has v = (ω·nu·tau² + d)/(ω·nu + w),
    and scores −d/v − w·log v + 2(w + kappa·omega)·log w. The bright class uses 1 − omega.
    The threshold maximizes the sum of the two scores.

    The defaults give `threshold_kittler`. A huge nu with a tiny tau gives `threshold_otsu`,
    and a huge kappa gives the omega-percentile. `data_range` states the image's white, if
    tau is to be rescaled to something other than the default.

    Origin: Barron, "A generalization of Otsu's method and minimum error thresholding" (2020).

    Examples
    --------
    >>> threshold_ght(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]), nu=1e12, tau=0.01)
    2.0
    """
    h = as_histogram(source, bins, mask)
    tau *= (data_range or 255) / 255
    with np.errstate(over="ignore"):  # A vanishing v scores minus infinity, and drops out.
        return h.best(require_spread(ght_score(h, nu, tau, kappa, omega)))
