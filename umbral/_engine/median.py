"""The median of every window, in bounded memory whatever the window's size."""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from umbral._engine.blocks import split, stop_if_interrupted, whole
from umbral.core.windows import window_sums


def window_medians(block: NDArray[Any], window: int) -> NDArray[Any]:
    """The median of every window that fits inside `block`."""
    windows = sliding_window_view(block, (window,) * block.ndim)
    levels = np.unique(block)
    if len(levels) * block.size < 4 * windows.size:
        return _by_counting(block, window, levels, windows.shape[: block.ndim])
    medians = np.empty(windows.shape[: block.ndim], block.dtype)
    side, middle = max(1, round(2 ** (20 / block.ndim)) // window), window**block.ndim // 2
    for region in split(whole(medians.shape), (side,) * block.ndim):
        stop_if_interrupted()
        values = windows[region].reshape(*medians[region].shape, -1)
        medians[region] = np.partition(values, middle)[..., middle]
    return medians


def _by_counting(
    block: NDArray[Any], window: int, levels: NDArray[Any], shape: tuple[int, ...]
) -> NDArray[Any]:
    """Bisect the levels: a median is above v if most of its window is."""
    rank = np.zeros(shape, np.min_scalar_type(len(levels)))

    def bisect(low: int, high: int, undecided: NDArray[np.bool_]) -> None:
        if low == high or not undecided.any():
            return
        stop_if_interrupted()
        middle = (low + high) // 2
        above = undecided & (window_sums(block > levels[middle], window) > window**block.ndim // 2)
        np.add(rank, above * rank.dtype.type(middle + 1 - low), out=rank)
        bisect(low, middle, undecided ^ above)
        bisect(middle + 1, high, above)

    bisect(0, len(levels) - 1, np.ones(shape, bool))
    return levels[rank]
