"""Methods that measure the information in each class."""

from typing import Any

import numpy as np

from umbral.core.counting import Source, as_histogram
from umbral.core.histogram import TIE, Curve, Histogram
from umbral.methods.decorators import global_method


def class_entropies(h: Histogram) -> tuple[Curve, Curve]:
    """The entropy of the dark class and of the bright, for every threshold.

    In a class of n pixels, −Σ (h/n)·log(h/n) equals log n − (Σ h·log h)/n.
    """
    h_log_h = h.counts * np.log(np.where(h.counts > 0, h.counts, 1))
    pairs = zip(h.sums(h.counts), h.sums(h_log_h), strict=True)
    dark, bright = (np.log(n) - total / n for n, total in pairs)
    return dark, bright


@global_method()
def threshold_kapur(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Kapur: make the sum of the two classes' entropies as large as possible.

    It maximizes H₀ + H₁, where H = −Σ q·log q, and q is a level's probability within its class.

    Origin: Kapur, Sahoo and Wong, "A new method for gray-level picture thresholding using
    the entropy of the histogram" (1985).

    Examples
    --------
    >>> threshold_kapur(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]))
    2.0
    """
    h = as_histogram(source, bins, mask)
    dark, bright = class_entropies(h)
    return h.best(dark + bright)


def cross_entropy_gain(h: Histogram) -> Curve:
    """How much less cross entropy, per pixel, two class means leave than the global mean m.

    That is ω₀μ₀·log(μ₀/m) + ω₁μ₁·log(μ₁/m).
    """
    from scipy.special import xlog1py

    m = h.mean
    dark, bright = (
        c.share * (xlog1py(c.mean, (c.mean - m) / m) - (c.mean - m))  # The (mean − m) terms sum
        for c in h.classes()  # to zero; taking them out here keeps rounding small.
    )
    return dark + bright


@global_method(needs_zero=True)
def threshold_li(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Li: replace each class by its mean, with the least cross entropy from the original.

    It maximizes ω₀μ₀·log μ₀ + ω₁μ₁·log μ₁.
    Every candidate is tried, so the optimum is the global one. Levels cannot be negative.

    Origin: Li and Lee, "Minimum cross entropy thresholding" (1993).

    Examples
    --------
    >>> threshold_li(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]))
    2.0
    """
    h = as_histogram(source, bins, mask)
    return h.best(cross_entropy_gain(h))


def class_correlations(h: Histogram) -> tuple[Curve, Curve]:
    """Yen's entropy, −log Σ (h/n)², of the dark class and of the bright, for every threshold."""
    shares = h.counts / h.total
    pairs = zip(h.sums(shares), h.sums(shares**2), strict=True)
    dark, bright = (2 * np.log(share) - np.log(squares) for share, squares in pairs)
    return dark, bright


@global_method()
def threshold_yen(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Yen: like Kapur, but with an entropy built from squared probabilities.

    It maximizes H₀ + H₁, where H = −log Σ q², and q is a level's probability within its class.

    Origin: Yen, Chang and Chang, "A new criterion for automatic multilevel thresholding"
    (1995).

    Examples
    --------
    >>> threshold_yen(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]))
    2.0
    """
    h = as_histogram(source, bins, mask)
    dark, bright = class_correlations(h)
    return h.best(dark + bright)


RENYI_ORDERS = (0.5, 1, 2)
_NEAR = 5  # Levels of the histogram, however many it has: so it is in Fiji, on 16 bits too.


def renyi_entropy(h: Histogram, alpha: float) -> Curve:
    """The sum of the two classes' entropies log(Σ pᵅ)/(1 − α), for every threshold.

    At α = 1 that is Kapur's criterion, and at α = 2 it is Yen's.
    """
    if alpha == 1:
        return np.add(*class_entropies(h))
    shares = h.counts / h.total
    pairs = zip(h.sums(shares), h.sums(shares**alpha), strict=True)
    dark, bright = (np.log(powers) - alpha * np.log(share) for share, powers in pairs)
    return (dark + bright) / (1 - alpha)


def renyi_peaks(h: Histogram) -> list[int]:
    """For each of the three orders, the position of the first level that has the most entropy."""
    curves = (renyi_entropy(h, alpha) for alpha in RENYI_ORDERS)
    return [int(np.argmax(c >= np.nanmax(c) - TIE * max(np.nanmax(c), 1))) for c in curves]


@global_method()
def threshold_renyi(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Renyi: find Kapur's threshold with three kinds of entropy, and blend the three.

    The entropies are H = log(Σ qⁿ)/(1 − n), for n = 1/2, n → 1 and n = 2.
    With a ≤ b ≤ c their thresholds and w = (ω₀(c) − ω₀(a))/4, the blend is
    a·(ω₀(a) + w·β₁) + b·w·β₂ + c·(1 − ω₀(c) + w·β₃), rounded down. β is (1, 2, 1), unless b is
    within 5 levels of a alone, (0, 1, 3), or of c alone, (3, 1, 0).

    As in ImageJ, each of the three is the first of any tied levels, and the 5 counts levels of
    the histogram. On a 16-bit picture that is a tiny distance: ``bins=256`` makes it 5 bins.

    Origin: Sahoo, Wilkins and Yeager, "Threshold selection using Renyi's entropy" (1997).

    Examples
    --------
    >>> threshold_renyi(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]))
    2.0
    """
    h = as_histogram(source, bins, mask)
    peaks = sorted(renyi_peaks(h))
    a, b, c = h.levels[peaks]
    p_a, p_c = h.classes()[0].share[peaks[::2]]
    near = (b - a <= _NEAR, c - b <= _NEAR)
    beta = {(True, False): (0, 1, 3), (False, True): (3, 1, 0)}.get(near, (1, 2, 1))
    w = (p_c - p_a) / 4
    # The weights sum to 1. Measuring from a keeps three equal thresholds from rounding down.
    return float(a + np.floor((b - a) * w * beta[1] + (c - a) * (1 - p_c + w * beta[2])))
