"""Otsu's method on thousands of small windows at once."""

from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from umbral.core.blocks import split, whole
from umbral.core.histogram import TIE
from umbral.core.pixels import Floats
from umbral.core.sliding import window_sums

_BATCH = 2**16  # Values handled in one go.


class Splits(NamedTuple):
    """Otsu's result for each window. With a single level, all three means are that level."""

    threshold: Floats  # Minus infinity in a window of one level.
    dark: Floats
    bright: Floats
    mean: Floats


def otsu_of_windows(block: NDArray[Any], shape: tuple[int, int], step: tuple[int, int]) -> Splits:
    """Split each window of this `shape`, taken every `step` rows and columns."""
    windows = sliding_window_view(block, shape)[:: step[0], :: step[1]]
    size, exact = shape[0] * shape[1], block.dtype.kind == "u"
    counts = None
    if size > 1024 and shape[0] == shape[1]:  # Counting each level may beat sorting each window.
        levels = np.unique(block)
        if len(levels) * block.size < 8 * windows.size and len(levels) <= 256:
            sums = (window_sums(block == level, shape[0]) for level in levels)
            counts = np.stack([s[:: step[0], :: step[1]].copy() for s in sums], axis=-1)
    results = np.empty((4, *windows.shape[:2]))
    side = max(1, int((_BATCH / (size if counts is None else len(levels))) ** 0.5))
    for region in split(whole(windows.shape[:2]), (side, side)):
        if counts is None:
            values = windows[region].astype(np.int32 if exact else np.float64, order="C")
            found = _otsu(np.sort(values.reshape(-1, size)), None, exact)
        else:
            weights = counts[region].reshape(-1, len(levels)).astype(np.float64)
            found = _otsu(np.broadcast_to(levels, weights.shape), weights, exact)
        results[:, *region] = np.reshape(found, results[:, *region].shape)
    return Splits(*results)


def _otsu(values: NDArray[Any], weights: Floats | None, whole_levels: bool) -> Splits:
    """Split each row of sorted `values`, which hold one pixel each or else `weights` pixels."""
    rows, base = np.arange(len(values)), values[:, 0].astype(np.float64)
    x = values - base[:, None]
    count = np.arange(1.0, x.shape[1] + 1)[None] if weights is None else weights.cumsum(axis=1)
    moment = (x if weights is None else x * weights).cumsum(axis=1)
    n, total = count[:, -1:], moment[:, -1:]
    # The cumulative form of σB², up to a factor that is the same all along a row.
    score = (total * count - n * moment) ** 2 / np.maximum(count * (n - count), 1)
    k = score.argmax(axis=1)
    top = score[rows, k]
    t = x[rows, k]
    ties = score >= top[:, None] * (1 - TIE)
    if (tied := np.flatnonzero((np.count_nonzero(ties, axis=1) > 1) & (top > 0))).size:
        t[tied] = _mean_of_ties(x[tied], ties[tied], whole_levels)
        k[tied] = np.count_nonzero(x[tied] <= t[tied, None], axis=1) - 1
    below, sum_below = np.broadcast_to(count, x.shape)[rows, k], moment[rows, k]
    n, total, mean = n[:, 0], total[:, 0], total[:, 0] / n[:, 0]
    dark = np.where(top > 0, sum_below / np.maximum(below, 1), mean)
    bright = np.where(top > 0, (total - sum_below) / np.maximum(n - below, 1), mean)
    # Report the middle of the gap that follows the dark class, as `threshold_otsu` does.
    last, following = values[rows, k], values[rows, np.minimum(k + 1, x.shape[1] - 1)]
    middle = last + (following - last - whole_levels) / 2
    threshold = np.where(top > 0, np.where(middle < following, middle, last), -np.inf)
    return Splits(threshold, base + dark, base + bright, base + mean)


def _mean_of_ties(x: Floats, ties: NDArray[np.bool_], whole_levels: bool) -> Floats:
    """The mean of all tied thresholds, counting each level in the gap after a tied value."""
    gaps = np.diff(x, axis=1)
    widths = gaps * ties[:, :-1]
    middles = x[:, :-1] + (gaps - whole_levels) / 2
    return (widths * middles).sum(axis=1) / np.maximum(widths.sum(axis=1), 1e-300)
