"""Methods that read the histogram's outline: its peaks, valleys and concavities."""

from collections.abc import Iterator
from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral.core.counting import Source, as_histogram
from umbral.core.errors import ThresholdError
from umbral.core.histogram import Curve, Histogram
from umbral.core.parameters import Choice
from umbral.core.pixels import Floats
from umbral.messages import N_, _
from umbral.methods.decorators import global_method

MAX_PASSES = 10_000


def peaks(y: Floats) -> NDArray[np.intp]:
    """The positions that stand strictly above both of their neighbors."""
    return np.flatnonzero((y[1:-1] > y[:-2]) & (y[1:-1] > y[2:])) + 1


def smoothing_passes(h: Histogram) -> Iterator[Floats]:
    """Yield the counts, then each 3-point smoothing of them, until two peaks are left."""
    y = h.counts.astype(np.float64)
    for _pass in range(MAX_PASSES + 1):
        yield y
        if len(peaks(y)) == 2:
            return
        padded = np.concatenate([[0], y, [0]])
        y = (padded[:-2] + y + padded[2:]) / 3
    raise ThresholdError(_("10,000 smoothing passes never left exactly two peaks."))


def bimodal(h: Histogram) -> Floats:
    """The first smoothing of the histogram that has exactly two peaks."""
    for y in smoothing_passes(h):
        last = y
    return last


@global_method(reads_shape=True)
def threshold_prewitt_minimum(
    source: Source, *, bins: int | None = None, mask: Any = None
) -> float:
    """Prewitt I: smooth the histogram until it has two peaks, and take the valley between.

    Origin: Prewitt and Mendelsohn, "The analysis of cell images" (1966).

    Examples
    --------
    >>> threshold_prewitt_minimum(Histogram([0, 9, 4, 1, 2, 3, 5, 6, 0]))
    3.0
    """
    h = as_histogram(source, bins, mask)
    y = bimodal(h)
    first, second = peaks(y)
    valley = next(i for i in range(first + 1, second) if y[i - 1] >= y[i] <= y[i + 1])
    return float(h.levels[valley])


@global_method(reads_shape=True)
def threshold_prewitt_intermodes(
    source: Source, *, bins: int | None = None, mask: Any = None
) -> float:
    """Prewitt II: smooth the histogram until it has two peaks, and go halfway between.

    Origin: Prewitt and Mendelsohn, "The analysis of cell images" (1966).

    Examples
    --------
    >>> threshold_prewitt_intermodes(Histogram([0, 9, 4, 1, 2, 3, 5, 6, 0]))
    4.0
    """
    h = as_histogram(source, bins, mask)
    return float(h.levels[peaks(bimodal(h))].mean())


class Concavities(NamedTuple):
    """Rosenfeld's working, one value a level."""

    smooth: Floats
    hull: Floats
    score: Curve  # NaN except where a concavity is deepest.


def upper_hull(x: Floats, y: Floats) -> Floats:
    """The height, at each x, of a string pulled tight over the points."""
    corners: list[int] = []
    for c in range(len(y)):
        while len(corners) >= 2:
            a, b = corners[-2:]
            if (y[b] - y[a]) * (x[c] - x[a]) > (y[c] - y[a]) * (x[b] - x[a]):
                break
            corners.pop()  # b lies on or under the string from a to c.
        corners.append(c)
    return np.interp(x, x[corners], y[corners])


def concavities(h: Histogram) -> Concavities:
    """Score each concavity under the hull by its depth, and by how evenly it splits the pixels."""
    y = np.convolve(h.counts.astype(np.float64), np.ones(5))[2:-2]  # Sums of 5: exact.
    hull = upper_hull(h.levels.astype(np.float64), y)
    depth = hull - y
    rise = np.diff(depth)
    rising = rise > 1e-12 * y.max()
    deepest = np.concatenate([[False], rising[:-1] & ~rising[1:], [False]])
    below = np.cumsum(y)
    score = depth * below * (below[-1] - below)
    return Concavities(y / 5, hull / 5, np.where(deepest, score / 5**3, np.nan))


@global_method(reads_shape=True)
def threshold_rosenfeld(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Rosenfeld: take the best concavity between the histogram and its convex hull.

    With d the hull's height above the smoothed histogram, it maximizes d·ω₀·ω₁ among the local
    maxima of d.

    Origin: Rosenfeld and de la Torre, "Histogram concavity analysis as an aid in threshold
    selection" (1983).

    Examples
    --------
    >>> threshold_rosenfeld(Histogram([2, 9, 30, 9, 2, 1, 0, 0, 1, 2, 5, 8, 5, 2]))
    6.0
    """
    h = as_histogram(source, bins, mask)
    score = concavities(h).score
    if np.all(np.isnan(score[h.candidates])):
        raise ThresholdError(_("No concavity under the histogram's hull has pixels on both sides."))
    return h.best(score)


def approximation_error(h: Histogram, error: str = "sse") -> Curve:
    """Ramesh's measure of how badly the two class means stand in for the levels."""
    dark, bright = h.classes()
    if error == "variance":
        return dark.variance + bright.variance
    every_level = Histogram(np.ones(len(h.counts)), h.levels).classes()
    dark_error, bright_error = (
        levels.count * (levels.variance + (levels.mean - pixels.mean) ** 2)
        for levels, pixels in zip(every_level, (dark, bright), strict=True)
    )
    return dark_error + bright_error


@global_method(reads_shape=True)
def threshold_ramesh(
    source: Source,
    *,
    error: Annotated[str, Choice(N_("what to minimize"), ("sse", "variance"))] = "sse",
    bins: int | None = None,
    mask: Any = None,
) -> float:
    """Ramesh: approximate the gray scale by two steps, with the least error.

    "sse" sums (level − class mean)² over the *levels*, however many pixels each holds.
    "variance" adds the two class variances, which is the minimum class variance rule of Hou, Hu
    and Nowinski (2006). It is reconstructed, and was not checked against either paper.

    Origin: Ramesh, Yoo and Sethi, "Thresholding based on histogram approximation" (1995).

    Examples
    --------
    >>> threshold_ramesh(Histogram([0, 9, 4, 1, 2, 3, 5, 6, 0]))
    3.0
    """
    h = as_histogram(source, bins, mask)
    return h.best(-approximation_error(h, error))


def triangle_line(h: Histogram) -> Curve:
    """The line from the peak down to the end of the longer tail; NaN elsewhere."""
    occupied = np.flatnonzero(h.counts)
    x = h.levels.astype(np.float64)
    peak, first, last = x[h.counts.argmax()], x[occupied[0]], x[occupied[-1]]
    end = last if last - peak > peak - first else first
    along = (x - end) / (peak - end)
    return np.where((along >= 0) & (along <= 1), along * h.counts.max(), np.nan)


@global_method(reads_shape=True)
def threshold_triangle(source: Source, *, bins: int | None = None, mask: Any = None) -> float:
    """Triangle: take the level farthest below a line from the peak to the longer tail's end.

    Origin: Zack, Rogers and Latt, "Automatic measurement of sister chromatid exchange
    frequency" (1977).

    Examples
    --------
    >>> threshold_triangle(Histogram([5, 40, 20, 4, 3, 2, 2, 1]))
    3.0
    """
    h = as_histogram(source, bins, mask)
    return h.best(triangle_line(h) - h.counts)
