"""Otsu's method on thousands of small windows at once."""

from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from umbral.core.blocks import split, whole
from umbral.core.histogram import TIE
from umbral.core.pixels import Floats
from umbral.core.sliding import window_sums

_BATCH = 2**18  # Values handled in one go.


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
    counts = None
    if size > 1024 and shape[0] == shape[1]:  # Counting each level may beat sorting each window.
        levels = np.unique(block[~np.isnan(block)])
        if len(levels) * block.size < 8 * windows.size and 0 < len(levels) <= 256:
            sums = (window_sums(block == level, shape[0]) for level in levels)
            counts = np.stack([s[:: step[0], :: step[1]].copy() for s in sums], axis=-1)
    results = np.empty((4, *windows.shape[:2]))
    side = max(1, int((_BATCH / (size if counts is None else len(levels))) ** 0.5))
    for region in split(whole(windows.shape[:2]), (side, side)):
        if counts is not None:
            weights = counts[region].reshape(-1, len(levels)).astype(np.float64)
            found = _otsu(np.broadcast_to(levels, weights.shape), weights, exact)
        else:
            kind = np.int32 if block.dtype.kind == "u" else np.float64
            values = windows[region].astype(kind, order="C").reshape(-1, size)
            values.sort()
            if holed:  # The holes are sorted to the end, where they repeat the last level.
                levels_only = np.nan_to_num(np.fmax.accumulate(values, axis=1))
                found = _otsu(levels_only, 1.0 - np.isnan(values), exact)
            else:
                found = _otsu_of_integers(values) if exact else _otsu(values, None, exact)
        results[:, *region] = np.reshape(found, results[:, *region].shape)
    return Splits(*results)


def _otsu_of_integers(values: NDArray[Any]) -> Splits:
    """Split each sorted row in single precision, and leave the close calls to `_otsu`."""
    rows, n = np.arange(len(values)), values.shape[1]
    if n * int(values[:, -1].max()) >= 2**24:  # Single precision would round the sums.
        return _otsu(values, None, True)
    sums = values.cumsum(axis=1, dtype=np.int32).astype(np.float32)
    total, count = sums[:, -1].astype(np.float64), np.arange(1, n + 1)
    # σB is how far the running sum lags behind an even pace, over √(count·(n − count)).
    score = np.multiply.outer(sums[:, -1], (count / n).astype(np.float32))
    score -= sums
    score *= (np.maximum(count * (n - count), 1) ** -0.5).astype(np.float32)
    k = score.argmax(axis=1)
    top, score[rows, k] = score[rows, k], 0
    base = values[:, 0].astype(np.float64)
    moments = sums[rows, k] - (k + 1) * base, total - n * base
    found = np.array(_classes(values, k, (k + 1, n), moments, values[:, -1] > base, True))
    rounding = 2**-21 * total / np.sqrt(n)
    close = (top - score.max(axis=1) <= rounding) & (values[:, -1] > base)
    if close.any():
        found[:, close] = _otsu(values[close], None, True)
    return Splits(*found)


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
    counts = np.broadcast_to(count, x.shape)[rows, k], n[:, 0]
    return _classes(values, k, counts, (moment[rows, k], total[:, 0]), top > 0, whole_levels)


def _classes(
    values: NDArray[Any],
    k: NDArray[Any],
    counts: Any,
    moments: Any,
    splits: Any,
    whole_levels: bool,
) -> Splits:
    """Describe the split after position `k` of each row, in the rows where `splits` is True.

    `counts` and `moments` are pairs: up to `k`, and of all the row. Moments start at its lowest.
    """
    rows, base = np.arange(len(values)), values[:, 0].astype(np.float64)
    (below, n), (sum_below, total) = counts, moments
    mean = total / np.maximum(n, 1)
    dark = np.where(splits, sum_below / np.maximum(below, 1), mean)
    bright = np.where(splits, (total - sum_below) / np.maximum(n - below, 1), mean)
    # Report the middle of the gap that follows the dark class, as `threshold_otsu` does.
    last, following = values[rows, k], values[rows, np.minimum(k + 1, values.shape[1] - 1)]
    middle = last + (following - last - whole_levels) / 2
    threshold = np.where(splits, np.where(middle < following, middle, last), -np.inf)
    return Splits(threshold, base + dark, base + bright, base + mean)


def _mean_of_ties(x: Floats, ties: NDArray[np.bool_], whole_levels: bool) -> Floats:
    """The mean of all tied thresholds, counting each level in the gap after a tied value."""
    gaps = np.diff(x, axis=1)
    widths = gaps * ties[:, :-1]
    middles = x[:, :-1] + (gaps - whole_levels) / 2
    return (widths * middles).sum(axis=1) / np.maximum(widths.sum(axis=1), 1e-300)
