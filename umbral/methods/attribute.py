"""Methods that keep some attribute of the gray image in the two-level one."""

import math
from typing import Annotated, NamedTuple

import numpy as np

from umbral.core.histogram import Histogram
from umbral.core.parameters import Number
from umbral.methods.rule import global_method


class TwoLevels(NamedTuple):
    """A picture of only two levels, and the share of its pixels that has the darker."""

    dark: float
    bright: float
    share: float


def moment_twin(h: Histogram) -> TwoLevels:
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
def threshold_tsai(h: Histogram) -> float:
    """Tsai: give the dark class the share of pixels that preserves the first three moments.

    Origin: Tsai, "Moment-preserving thresholding: a new approach" (1985).

    Examples
    --------
    >>> threshold_tsai(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]))
    2.0
    """
    dark, _ = h.classes()
    return h.best(-np.abs(dark.share - moment_twin(h).share))


@global_method()
def threshold_percentile(
    h: Histogram,
    *,
    share: Annotated[float, Number("share of the pixels that are dark", 0, 1)] = 0.5,
) -> float:
    """Percentile: give the dark class a share of the pixels that you know beforehand.

    The share is the dark class's, whichever the objects are: if bright objects cover a tenth
    of the picture, it is 0.9.

    Origin: Doyle, "Operations useful for similarity-invariant pattern recognition" (1962).

    Examples
    --------
    >>> threshold_percentile(Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4]), share=0.25)
    2.0
    """
    dark, _ = h.classes()
    return h.best(-np.abs(dark.share - share))
