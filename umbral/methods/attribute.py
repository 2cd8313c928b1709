"""Methods that keep some attribute of the gray image in the two-level one."""

import math
from typing import Annotated, Any, NamedTuple

import numpy as np

from umbral.core.counting import Source, as_histogram
from umbral.core.histogram import Histogram
from umbral.core.parameters import Number
from umbral.messages import N_
from umbral.methods.decorators import global_method


class TwoLevels(NamedTuple):
    """A picture of only two levels, and the fraction of its pixels that has the darker."""

    dark: float
    bright: float
    share: float


def same_moments(h: Histogram) -> TwoLevels:
    """The one two-level picture that has the histogram's mean, variance and skewness."""
    mean, deviation = h.mean, math.sqrt(h.variance)
    skewness = float(np.average(((h.levels - mean) / deviation) ** 3, weights=h.counts))
    root = math.sqrt(skewness**2 + 4)
    return TwoLevels(
        dark=mean + deviation * (skewness - root) / 2,
        bright=mean + deviation * (skewness + root) / 2,
        share=(1 + skewness / root) / 2,
    )


@global_method()
def threshold_tsai(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Tsai: give the dark class the fraction of pixels that preserves the first three moments.

    With γ the skewness of the histogram, that fraction is (1 + γ/√(γ² + 4))/2.

    Origin: Tsai, "Moment-preserving thresholding: a new approach" (1985).

    Examples
    --------
    >>> threshold_tsai(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]))
    2.0
    """
    h = as_histogram(source, bins, mask)
    dark = h.classes()[0]
    wanted = same_moments(h).share
    return h.best(-np.abs(dark.share - wanted))


@global_method()
def threshold_percentile(
    source: Source,
    *,
    share: Annotated[float, Number(N_("fraction of the pixels that are dark"), 0, 1)] = 0.5,
    bins: int | None = None,
    mask: Any = None,
) -> float:
    """Percentile: give the dark class a fraction of the pixels that you know beforehand.

    The fraction is the dark class's, whichever the objects are: if bright objects cover a tenth
    of the picture, it is 0.9.

    Origin: Doyle, "Operations useful for similarity-invariant pattern recognition" (1962).

    Examples
    --------
    >>> threshold_percentile(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]), share=0.25)
    2.0
    """
    h = as_histogram(source, bins, mask)
    dark = h.classes()[0]
    return h.best(-np.abs(dark.share - share))
