"""Otsu's method on thousands of small windows at once."""

from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from umbral._engine.binning import count_bytes
from umbral._engine.blocks import split, whole
from umbral._engine.otsu_sweep import Cuts, sweep
from umbral.core.histogram import TIE
from umbral.core.pixels import Floats

_BATCH = 2**16  # Values handled in one go.
_SWEEP_GAIN = 20  # Sweeping a pixel past a level costs this many times less than sorting it.
_SWEEP_OVERHEAD = 50_000  # Each level costs as much again as this many pixels.


class Splits(NamedTuple):
    """Otsu's result for each window. With a single level, all three means are that level."""

    threshold: Floats  # Minus infinity in a window of one level.
    dark: Floats
    bright: Floats
    mean: Floats


def otsu_of_windows(block: NDArray[Any], shape: tuple[int, int], step: tuple[int, int]) -> Splits:
    """Split each window of this `shape`, taken every `step` rows and columns.

    Masked pixels are left out.
    """
    size, exact, holed = shape[0] * shape[1], block.dtype.kind == "u", np.ma.is_masked(block)
    block = np.ma.filled(block.astype(np.float64), np.nan) if holed else np.ma.getdata(block)
    windows = sliding_window_view(block, shape)[:: step[0], :: step[1]]
    results = np.empty((4, *windows.shape[:2]))
    unsettled = np.ones(windows.shape[:2], bool)
    if exact and not holed and shape[0] == shape[1] and step[0] == step[1] < shape[0]:
        levels = np.unique(block) if block.itemsize > 1 else np.flatnonzero(count_bytes(block))
        if len(levels) * (block.size + _SWEEP_OVERHEAD) < _SWEEP_GAIN * windows.size:
            cuts, unsettled = sweep(block, levels.astype(block.dtype), shape[0], step[0])
            results[:] = _splits(cuts, exact)
    rows, columns = np.nonzero(unsettled)
    for (some,) in split(whole(rows.shape), [max(1, _BATCH // size)]):
        values = windows[rows[some], columns[some]].reshape(-1, size)
        values = np.sort(values.astype(np.int32 if block.dtype.kind == "u" else np.float64))
        weights = None
        if holed:  # The holes were sorted to the end. There they repeat the last level, unweighted.
            weights = 1.0 - np.isnan(values)
            values = np.nan_to_num(np.fmax.accumulate(values, axis=1))
        results[:, rows[some], columns[some]] = _otsu(values, weights, exact)
    return Splits(*results)


def _otsu(values: NDArray[Any], weights: Floats | None, whole_levels: bool) -> Splits:
    """Split each row of sorted `values`, which hold one pixel each or else `weights` pixels."""
    rows, x = np.arange(len(values)), values - values[:, :1].astype(np.float64)
    count = np.arange(1.0, x.shape[1] + 1)[None] if weights is None else weights.cumsum(axis=1)
    moment = (x if weights is None else x * weights).cumsum(axis=1)
    n, total = count[:, -1:], moment[:, -1:]
    # The cumulative form of σB², up to a factor that is the same all along a row.
    score = (total * count - n * moment) ** 2 / np.maximum(count * (n - count), 1)
    k = score.argmax(axis=1)
    top = score[rows, k]
    ties = score >= top[:, None] * (1 - TIE)
    if (tied := np.flatnonzero((np.count_nonzero(ties, axis=1) > 1) & (top > 0))).size:
        t = _mean_of_ties(x[tied], ties[tied], whole_levels)
        k[tied] = np.count_nonzero(x[tied] <= t[:, None], axis=1) - 1
    below = np.broadcast_to(count, x.shape)[rows, k] * (top > 0)
    levels = values[:, 0], values[rows, k], values[rows, np.minimum(k + 1, x.shape[1] - 1)]
    return _splits(Cuts(*levels, below, n[:, 0], moment[rows, k], total[:, 0]), whole_levels)


def _splits(cuts: Cuts, whole_levels: bool) -> Splits:
    """Turn each window's cut into a threshold and the means."""
    lowest, last, following, below, size, sum_below, total = cuts
    mean = total / np.maximum(size, 1)
    dark = np.where(below, sum_below / np.maximum(below, 1), mean)
    bright = np.where(below, (total - sum_below) / np.maximum(size - below, 1), mean)
    # Report the middle of the gap that follows the dark class, as `threshold_otsu` does.
    middle = last + (following - last - whole_levels) / 2
    threshold = np.where(below, np.where(middle < following, middle, last), -np.inf)
    return Splits(threshold, lowest + dark, lowest + bright, lowest + mean)


def _mean_of_ties(x: Floats, ties: NDArray[np.bool_], whole_levels: bool) -> Floats:
    """The mean of all tied thresholds, counting each level in the gap after a tied value."""
    gaps = np.diff(x, axis=1)
    widths = gaps * ties[:, :-1]
    middles = x[:, :-1] + (gaps - whole_levels) / 2
    return (widths * middles).sum(axis=1) / np.maximum(widths.sum(axis=1), 1e-300)
