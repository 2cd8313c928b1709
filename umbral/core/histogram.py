"""The histogram, and the two classes that each threshold makes of it.

A *curve* is an array with one value for each level t. It holds NaN wherever t is no
candidate, that is, wherever one of the two classes would be empty.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from umbral.core.errors import ThresholdError
from umbral.core.pixels import Floats, Mask
from umbral.messages import _

Curve = Floats
MAX_BINS = 65_536
TIE = 1e-12  # Scores closer than this, relative to their size, differ only by rounding.


class Class(NamedTuple):
    """The pixels on one side of the threshold: four curves."""

    count: Curve  # type: ignore[assignment]
    share: Curve  # The class weight ω: its fraction of all the pixels.
    mean: Curve  # μ
    variance: Curve  # σ²


class Binning(NamedTuple):
    """What a histogram remembers of the image that it was counted from, in equal steps."""

    white: float
    tops: Floats | None  # Where each bin ends, if a bin gathers several values.
    undershoots: bool = False  # Its few negative values are black that resampling overshot.


class Histogram:
    """How many pixels there are at each gray level.

    Parameters
    ----------
    counts : sequence of numbers
        None may be negative. They need not be whole, and need not come from an image.
        One under 1e-100 of the largest, as in the far tail of a density, is taken as 0.
    levels : sequence of numbers, optional
        The level of each count, in increasing order. By default 0, 1, 2, ...

    Examples
    --------
    >>> h = Histogram([10, 20, 30, 40], levels=[1, 2, 3, 4])
    >>> h.mean, h.variance
    (3.0, 1.0)
    >>> dark, bright = h.classes()
    >>> dark.share
    array([0.1, 0.3, 0.6, nan])
    """

    def __init__(self, counts: ArrayLike, levels: ArrayLike | None = None) -> None:
        self.counts = _numbers("counts", counts, 2**46)
        levels = np.arange(self.counts.size) if levels is None else levels
        self.levels = _numbers("levels", levels, 2**53)
        if np.any(self.counts < 0):
            raise ValueError(
                _("counts cannot be negative, but one is {min}.").format(min=self.counts.min())
            )
        if not np.any(self.counts):
            raise ValueError(_("The histogram is empty: all its counts are zero."))
        if self.levels.size != self.counts.size:
            sizes = {"counts": self.counts.size, "levels": self.levels.size}
            message = _("There are {counts} counts but {levels} levels.").format(**sizes)
            if self.levels.size == self.counts.size + 1:
                message += " " + _("If those are the bins' edges, give their centers.")
            raise ValueError(message)
        if not 1e-30 <= self.counts.max() <= 1e30:
            raise ValueError(
                _(
                    "The largest count must lie between 1e-30 and 1e30, not {max:g}. Divide the "
                    "counts by it."
                ).format(max=self.counts.max())
            )
        if np.any(negligible := (self.counts > 0) & (self.counts < 1e-100 * self.counts.max())):
            self.counts = _numbers("counts", np.where(negligible, 0, self.counts), 2**46)
        as_floats = self.levels.astype(np.float64)
        if np.any(as_floats[1:] <= as_floats[:-1]):
            raise ValueError(_("levels must be sorted in increasing order, with none repeated."))
        self._binning: Binning | None = None

    def __repr__(self) -> str:
        return f"<Histogram: {self.total:,.12g} counted at {self._span()}>"

    def __add__(self, other: "Histogram") -> "Histogram":
        """The histogram of two images together. Both must have the same levels."""
        if not isinstance(other, Histogram):
            return NotImplemented
        binned = any(h._binning and h._binning.tops is not None for h in (self, other))
        if not (np.array_equal if binned else _alike)(self.levels, other.levels):
            raise ValueError(
                _(
                    "Histograms can be added only when their levels are the same, and these are "
                    "{value} and {other}. Count both images in one call."
                ).format(value=self, other=other)
            )
        # Where rounding has parted two levels, keep the highest that holds pixels.
        theirs = (other.counts > 0) & ((self.counts == 0) | (other.levels > self.levels))
        both = Histogram(self.counts + other.counts, np.where(theirs, other.levels, self.levels))
        both._binning = self._binning
        return both

    def __radd__(self, other: int) -> "Histogram":
        """Let ``sum(histograms)`` start from 0."""
        return self if isinstance(other, int) and other == 0 else NotImplemented

    @property
    def total(self) -> float:
        """The number of pixels."""
        return float(self.counts.sum(dtype=np.float64))

    @property
    def mean(self) -> float:
        """The mean level of all the pixels."""
        levels, exponent = near_one(self.levels)
        mean = np.average(levels, weights=self.counts.astype(np.float64))
        return math.ldexp(min(max(mean, levels[0]), levels[-1]), exponent)

    @property
    def variance(self) -> float:
        """The variance of all the pixels."""
        levels, exponent = near_one(self.levels)
        squares = (levels - math.ldexp(self.mean, -exponent)) ** 2
        with np.errstate(over="ignore"):
            return float(np.ldexp(np.average(squares, weights=self.counts), 2 * exponent))

    @property
    def candidates(self) -> Mask:
        """For each level t, whether there are pixels both at or below t and above it."""
        occupied, between = np.flatnonzero(self.counts > 0), np.zeros(self.counts.size, bool)
        between[occupied[0] : occupied[-1]] = True
        return between

    def sums(self, values: ArrayLike) -> tuple[Curve, Curve]:
        """For every t, the sum of one value a level over the dark class and over the bright."""
        terms = np.asarray(values, np.float64)
        below, above = np.cumsum(terms), np.append(np.cumsum(terms[:0:-1])[::-1], math.nan)
        candidates = self.candidates
        return np.where(candidates, below, math.nan), np.where(candidates, above, math.nan)

    def classes(self) -> tuple[Class, Class]:
        """For every t, the dark class (levels <= t) and the bright class (levels > t)."""
        used = np.flatnonzero(self.counts > 0)  # The positions of the occupied levels.
        counts, levels = self.counts[used].astype(np.float64), self.levels[used].astype(np.float64)
        # The dark class grows upward from the lowest level, and the bright one downward.
        upward, downward = _growing(counts, levels), _growing(counts[::-1], levels[::-1])
        # An empty level splits the pixels as the one before it does, so each value is repeated.
        none = [math.nan]  # At both ends, where one class is empty.
        repeats = np.diff(used, prepend=0, append=self.counts.size)
        dark = (np.concatenate([none, values[:-1], none]).repeat(repeats) for values in upward)
        bright = (  # Reversed, to run upward too. Both drop the class that holds every pixel.
            np.concatenate([none, values[-2::-1], none]).repeat(repeats) for values in downward
        )
        return Class(*dark), Class(*bright)

    def best(self, curve: Curve) -> float:
        """The candidate where `curve` is highest. If several tie, their mean."""
        eligible = self.candidates & np.isfinite(curve)
        if not eligible.any():
            raise ThresholdError(_("Its criterion is undefined at every threshold."))
        scores = curve[eligible]
        rounding = TIE * max(abs(scores.max()), np.median(np.abs(scores)))  # Closer scores tie.
        return float(self.levels[eligible & (curve >= scores.max() - rounding)].mean())

    def index(self, t: float) -> int:
        """The position of the highest level that is <= t: -1 if there is none."""
        rounding = TIE * (float(self.levels[-1]) - float(self.levels[0]))
        return int(np.searchsorted(self.levels, t + rounding, side="right")) - 1

    def _span(self) -> str:
        return f"{self.levels.size} levels from {self.levels[0]:g} to {self.levels[-1]:g}"


def near_one(levels: NDArray[Any]) -> tuple[Floats, int]:
    """Scale `levels` exactly, by a power of two, so that no sum or square of them overflows."""
    floats = levels.astype(np.float64)
    exponent = math.frexp(np.abs(floats).max())[1]
    return np.ldexp(floats, -exponent), exponent


def _alike(a: NDArray[Any], b: NDArray[Any]) -> bool:
    """Tell whether two lists of levels differ by no more than rounding, as i/255 can."""
    if a.size != b.size or a.size == 1:
        return np.array_equal(a, b)
    return bool(np.abs(a / 2 - b / 2).max() <= 1e-4 * np.diff(a / 2).min())


def _growing(counts: Floats, levels: Floats) -> Class:
    """The statistics of a class that takes in one level after another."""
    count = np.cumsum(counts)  # N·ω
    mean = np.cumsum(counts * levels) / count  # μ = M/ω, as in lesson 03.
    # Each new level adds the between-class variance of itself and the class so far, times their
    # count (Welford's update). No term is negative, and one level has a variance of exactly 0.
    count_before, mean_before = np.append(0, count[:-1]), np.append(0, mean[:-1])
    squares = np.cumsum(counts * (count_before / count) * (levels - mean_before) ** 2)
    return Class(count, count / count[-1], mean, squares / count)


def _numbers(name: str, given: ArrayLike, largest_whole: int) -> NDArray[Any]:
    """Check a list of numbers, and keep a copy that nobody can change.

    Integers become floats if any is so large that sums of them could wrap around.
    """
    try:
        values = np.asarray(given)
    except ValueError:
        raise ValueError(
            _("{name} must be a flat list of numbers, with no lists in it.").format(name=name)
        ) from None
    if values.dtype.kind not in "buif":
        raise TypeError(
            _("{name} must be real numbers, not values of type {dtype}.").format(
                name=name, dtype=values.dtype
            )
        )
    if values.ndim != 1 or values.size == 0:
        raise ValueError(
            _(
                "{name} must be a flat list of numbers, not of shape {shape}. To count an "
                "image's pixels, use umbral.histogram(image)."
            ).format(name=name, shape=values.shape)
        )
    if values.size > MAX_BINS:
        raise ValueError(
            _("A histogram has at most {max_bins:,} bins, not {size:,}.").format(
                max_bins=MAX_BINS, size=values.size
            )
        )
    if not np.all(np.isfinite(values)) or np.ma.is_masked(given):
        raise ValueError(
            _("{name} must be finite, but some are NaN, infinite or masked.").format(name=name)
        )
    whole = values.dtype.kind != "f" and np.abs(values.astype(np.float64)).max() <= largest_whole
    copy = values.astype(np.int64 if whole else np.float64)
    copy.flags.writeable = False
    return copy
