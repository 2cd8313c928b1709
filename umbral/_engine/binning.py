"""Choosing the levels of a histogram for any kind of number, and counting quickly."""

import math
import operator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import reduce_blocks
from umbral._engine.image_stats import FEWEST_STEPS, ImageStats, survey
from umbral.core.histogram import MAX_BINS, Binning, Histogram
from umbral.core.pixels import Floats, Pixels, usable_values

_EXACT = 2**53  # Floats hold every whole number up to here.


def binned_histogram(pixels: Pixels, bins: int | None) -> Histogram:
    """The histogram of an image that is not plain bytes, as `histogram` describes it."""
    found = survey(pixels)
    levels, tops = _own_levels(found), None
    if levels is None or bins not in (None, len(levels)):
        levels, tops = _equal_bins(found, bins or 256)
    count = partial(_count_up_to, levels if tops is None else tops)
    h = Histogram(reduce_blocks(count, operator.add, pixels), levels)
    if bins is None and tops is None and not found.eight_bit_step():
        h = _without_gaps(h)
    white = found.data_range
    h._binning = Binning(white, tops, found.low < 0 and found.overshoots(white))
    return h


def _own_levels(found: ImageStats) -> NDArray[Any] | None:
    """One level for each value that the image could hold, if they are few enough."""
    if found.dtype.kind == "b":
        return np.arange(2)
    if (levels := found.eight_bit_levels()) is not None:
        return levels if found.dtype.kind == "f" else levels.astype(np.int64)
    narrow = found.high - found.low < MAX_BINS and max(-found.low, found.high) <= _EXACT
    if found.dtype.kind in "iu" and narrow:
        return np.arange(found.low, found.high + 1)
    exact = found.values is not None and max(-found.low, found.high) <= _EXACT
    return _even_steps(np.asarray(found.values)) if exact else None


def _without_gaps(h: Histogram) -> Histogram:
    """Drop the levels that the data, coming in larger steps, could never have held."""
    occupied = np.flatnonzero(h.counts)
    if h.levels.dtype.kind == "f" or np.any(np.diff(occupied) == 1):
        return h
    if (levels := _even_steps(h.levels[occupied])) is None:
        return h
    counts = np.zeros(len(levels), np.int64)
    counts[np.searchsorted(levels, h.levels[occupied])] = h.counts[occupied]
    return Histogram(counts, levels)


def _even_steps(values: NDArray[Any]) -> NDArray[Any] | None:
    """If these sorted `values` are whole numbers scaled and shifted, a level for each number."""
    if len(values) < FEWEST_STEPS:
        return None
    whole, x = values.dtype.kind != "f", values.astype(np.float64)
    gaps = np.diff(x)
    single = gaps < 1.5 * gaps.min()
    if single.mean() < 0.5 or x[-1] - x[0] >= gaps.min() * (MAX_BINS - 1):
        return None
    index = np.append(0, np.cumsum(np.rint(gaps / gaps[single].mean()))).astype(int)
    step = (x[-1] - x[0]) / index[-1]
    rounding = min(step / 4, 1) if whole else step / 100
    if step < 1e-300 or np.abs(x[0] + step * index - x).max() > rounding:
        return None
    before = math.floor(x[0] / step + 0.25)
    eight_bit = before >= 0 and before + index[-1] <= 255  # Then it gets all 256 levels.
    numbers = np.arange(-before, 256 - before) if eight_bit else np.arange(index[-1] + 1)
    levels = x[0] + step * numbers
    levels[index - numbers[0]] = x
    if np.any(np.diff(levels) <= 0) or (whole and levels[-1] > _EXACT):
        return None
    return np.rint(levels).astype(np.int64) if whole else levels


def _equal_bins(found: ImageStats, bins: int) -> tuple[Floats, Floats]:
    """The center and the top of each bin. A bin includes its top, as a dark class does."""
    low, high = float(found.low), float(found.high)
    if (levels := found.eight_bit_levels()) is not None:  # The same bins however it is stored.
        first, last = np.searchsorted(levels, [low, high])
        edges = np.interp(np.linspace(first, last, bins + 1), np.arange(256), levels)
    else:
        share = np.linspace(0, 1, bins + 1)
        with np.errstate(over="ignore"):
            edges = np.clip(low * (1 - share) + high * share, low, high)
    if found.dtype.kind == "f":  # A top that the dtype holds compares alike in any precision.
        edges = edges.astype(found.dtype).astype(np.float64)
    centers = edges[:-1] / 2 + edges[1:] / 2
    if np.all(edges[:-1] < centers) and np.all(centers < edges[1:]):
        return centers, edges[1:]
    distinct = np.unique(edges)[-MAX_BINS:]  # The range holds fewer floats than bins.
    return distinct, distinct


def count_bytes(block: NDArray[np.uint8]) -> NDArray[np.int64]:
    """How many usable pixels there are at each of the 256 levels."""
    values = usable_values(block)
    if values.size < 2**14:
        return np.bincount(values, minlength=256)
    from PIL import Image

    # Pillow counts bytes without widening them first. Taken as the four channels of a picture,
    # neighbors go to different counters, so a run of one level does not wait on itself.
    quads = values.size // 4
    row = Image.frombuffer("RGBA", (quads, 1), values[: 4 * quads], "raw", "RGBA", 0, 1)
    counts = np.array(row.histogram(), np.int64).reshape(4, 256).sum(axis=0)
    return counts + np.bincount(values[4 * quads :], minlength=256)


def _count_up_to(tops: NDArray[Any], block: NDArray[Any]) -> NDArray[np.int64]:
    values = usable_values(block)
    if tops.dtype.kind == "i" and tops[-1] - tops[0] == len(tops) - 1:
        return np.bincount(values.astype(np.int64) - tops[0], minlength=len(tops))
    at_or_below = np.searchsorted(np.sort(values.astype(np.float64)), tops, side="right")
    return np.diff(at_or_below, prepend=0)
