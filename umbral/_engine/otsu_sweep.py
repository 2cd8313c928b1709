"""Otsu's best split in every window of a block, found by raising one level through them all.

Where windows overlap heavily, this is several times quicker than sorting each of them.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral.core.windows import window_extremes, window_sums

Array = NDArray[Any]
# Scores closer than this may be a tie, or have been put in the wrong order by rounding.
_CLOSE = {np.float32: 1e-5, np.float64: 1e-10}


class Cuts(NamedTuple):
    """One value a window. Sums are of levels above the window's lowest."""

    lowest: Array
    last: Array  # The highest level of the dark class.
    following: Array  # The lowest of the bright class.
    below: Array  # Pixels in the dark class: 0 if the window has one level.
    size: Array | int
    sum_below: Array
    total: Array


def sweep(block: Array, levels: Array, window: int, step: int) -> tuple[Cuts, Array]:
    """Split the windows taken every `step` pixels, and mark those where the call was too close.

    `levels` are the distinct values of `block`, which holds unsigned integers.
    """
    n, cell = window**2, math.gcd(window, step)
    height, width = (side // cell for side in block.shape)
    cells = block[: height * cell, : width * cell].reshape(height, cell, width, cell)
    planes = np.ascontiguousarray(cells.transpose(1, 3, 0, 2)).reshape(-1, height, width)
    every = np.s_[:: step // cell, :: step // cell]

    def windows(values: Array, peak: int) -> Array:
        per_cell = values.sum(axis=0, dtype=np.min_scalar_type(peak * cell**2))
        return np.ascontiguousarray(window_sums(per_cell, window // cell, peak * cell**2)[every])

    total = windows(planes, int(levels[-1]))
    real: Any = np.float32 if n * n * int(levels[-1]) < 2**24 else np.float64  # The lag is exact.
    whole, moment, sum_below = total.astype(real), np.zeros_like(total), np.zeros_like(total)
    count, below = np.zeros((2, *total.shape), np.min_scalar_type(n))
    last, following = np.zeros((2, *total.shape), block.dtype)
    best, second = np.zeros((2, *total.shape), real)
    waiting = np.zeros(total.shape, bool)  # For the first level after the best cut.
    for t in levels:
        before, count = count, windows((planes <= t).view(np.uint8), 1)
        moment += (count - before) * total.dtype.type(t)
        present, dark = count > before, count.astype(real)
        lag = whole * dark - n * moment.astype(real)
        score = lag * lag * present / (dark * (n - dark) + 1e-9)  # A multiple of σB², or 0.
        better = score > best
        np.maximum(second, np.minimum(best, score), out=second)
        np.maximum(best, score, out=best)
        # Each of these only grows with t, so the largest is the one at the latest best cut.
        np.maximum(last, better * t, out=last)
        np.maximum(below, better * count, out=below)
        np.maximum(sum_below, better * moment, out=sum_below)
        np.maximum(following, (waiting & present) * t, out=following)
        waiting = better | (waiting & ~present)
    lowest = window_extremes(planes.min(axis=0), window // cell, np.minimum)[every].astype(float)
    sums = sum_below - below * lowest, total - n * lowest
    cuts = Cuts(lowest, last.astype(float), following.astype(float), below.astype(float), n, *sums)
    return cuts, second > best * (1 - _CLOSE[real])
