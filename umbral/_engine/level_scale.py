"""Putting any histogram on levels 0, 1, 2, ... and taking a threshold back from there.

On that scale no square overflows, and an 8-bit picture is the very same histogram however
it was stored, so every method gives it the same mask.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.image_stats import default_range
from umbral.core.histogram import Binning, Histogram, near_one
from umbral.messages import _

_FAR = 1e9  # With zero farther away than this, neighboring levels would blur together.


class LevelScale:
    """The correspondence between a histogram's own levels and plain ones.

    With ``keep_zero`` the plain levels are only scaled, not shifted, so that 0 is still black.
    """

    def __init__(self, h: Histogram, keep_zero: bool = False) -> None:
        self._own = self.plain = h
        self._half_step = 0.5
        if h.levels.dtype.kind == "i" and h.levels[0] == 0 and h.levels[-1] == len(h.levels) - 1:
            return
        levels = near_one(h.levels)[0]
        step = (levels[-1] - levels[0]) / (len(levels) - 1)
        marks, index = (levels - levels[0]) / step, np.arange(len(levels))
        if h._binning or np.abs(marks - index).max() < 1e-9:
            marks = index
        elif np.any(np.diff(marks) < 1e-6):
            raise ValueError(
                _(
                    "The levels are too unevenly spaced to compute with: one gap is under a "
                    "millionth of the average. Merge the closest levels."
                )
            )
        start = min(levels[0] / step, _FAR) if keep_zero else 0
        self.plain = Histogram(h.counts, marks + start)
        self._half_step = (float(h.levels[-1]) / 2 - float(h.levels[0]) / 2) / (len(levels) - 1)

    def white(self, data_range: float | None = None) -> float:
        """How many plain levels there are from black to white."""
        own = data_range or _binning(self._own).white
        return min(own / 2 / self._half_step, 1e30) if self._half_step else 1e30

    def value(self, t: float) -> float:
        """The threshold in the image's own units that makes the same split as plain `t`."""
        i, own = self.plain.index(t), self._own
        if (tops := _binning(own).tops) is not None:
            return float(tops[i])
        here, beyond = self.plain.levels[i : i + 2].tolist()
        low, high = own.levels[i : i + 2].astype(np.float64).tolist()
        part = max(float(t) - here, 0) / (beyond - here)
        between = low + 2 * part * (high / 2 - low / 2)
        return between if between < high else low


def regrouped(h: Histogram, most: int = 256) -> Histogram:
    """Gather neighboring levels into at most `most` bins.

    All bins get the same number of levels: uneven ones would add ripples to the shape.
    """
    size = len(h.counts)
    if size <= most:
        return h
    width = math.ceil(size / most)
    first = np.arange(0, size, width)
    last = np.minimum(first + width, size) - 1
    coarse = Histogram(np.add.reduceat(h.counts, first), h.levels[(first + last) // 2])
    coarse._binning = Binning(_binning(h).white, bin_tops(h)[last].astype(np.float64))
    return coarse


def without_undershoot(h: Histogram) -> Histogram:
    """Count as black the floats that resampling has pushed a little under 0."""
    if h._binning is None or not h._binning.undershoots:
        return h
    first = int(np.searchsorted(h.levels, 0))
    counts = np.append(h.counts[: first + 1].sum(), h.counts[first + 1 :])
    if np.count_nonzero(counts) < 2:
        return h
    lifted = Histogram(counts, h.levels[first:])
    lifted._binning = Binning(h._binning.white, bin_tops(h)[first:])
    return lifted


def bin_numbers(h: Histogram, block: NDArray[Any]) -> NDArray[Any]:
    """For pixels of the image that `h` was counted from, the bin that each went into."""
    values, tops = np.ma.getdata(block), _binning(h).tops
    if values.dtype == np.uint8 and tops is None:
        return values
    return np.searchsorted(h.levels if tops is None else tops, values.astype(np.float64))


def bin_tops(h: Histogram) -> NDArray[Any]:
    """The highest value that each bin can hold."""
    tops = _binning(h).tops
    return h.levels if tops is None else tops


def _binning(h: Histogram) -> Binning:
    low, high = h.levels[[0, -1]].tolist()
    return h._binning or Binning(default_range(low, high, h.levels.dtype.kind == "f"), None)
