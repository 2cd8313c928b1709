"""Window statistics that leave some pixels out, and filling the holes where nothing else will do.

`valid` is True on the pixels that count. A window with no hole gets exactly the result that it
gets in a block with none, so it does not matter how the image was cut.
"""

from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from umbral._engine.blocks import stop_if_interrupted
from umbral._engine.median import window_medians
from umbral._engine.regions import Region, split, whole
from umbral.core.pixels import Floats, Mask
from umbral.core.windows import window_extremes, window_moments, window_sums

Array = NDArray[Any]


def means(block: Array, valid: Mask, window: int) -> Floats:
    """The mean of each window's valid pixels, or 0 if it has none."""
    return window_sums(block * valid, window) / np.maximum(window_sums(valid, window), 1)


def extremes(block: Array, valid: Mask, window: int, pick: np.ufunc) -> Array:
    """The `numpy.minimum` or `numpy.maximum` of each window's valid pixels."""
    harmless = block.max() if pick is np.minimum else block.min()
    return window_extremes(np.where(valid, block, harmless), window, pick)


def moments(block: Array, valid: Mask, window: int, base: float) -> tuple[Floats, Floats]:
    """The mean and variance of each window's valid pixels. `base` is the image's lowest level."""
    above = block - np.float64(base)  # An offset would drown the variance in rounding.
    variance = means(above**2, valid, window) - means(above, valid, window) ** 2
    varied = extremes(block, valid, window, np.maximum) > extremes(block, valid, window, np.minimum)
    full = window_sums(valid, window) == window**block.ndim
    variance = np.where(
        full, window_moments(block, window, base)[1], np.maximum(variance, 0) * varied
    )
    return means(block, valid, window), variance


def medians(block: Array, valid: Mask, window: int) -> Floats:
    """The median of each window's valid pixels."""
    result = window_medians(block, window).astype(np.float64)
    count = window_sums(valid, window).astype(np.intp)
    windows = sliding_window_view(np.where(valid, block, np.inf), (window,) * block.ndim)
    size = window**block.ndim
    places = np.nonzero((count > 0) & (count < size))
    for some in split(whole(places[0].shape), [max(1, 2**20 // size)]):
        stop_if_interrupted()
        at = tuple(axis[some] for axis in places)
        values = np.sort(windows[at].reshape(-1, size))
        each, n = np.arange(len(values)), count[at]
        result[at] = values[each, (n - 1) // 2] / 2 + values[each, n // 2] / 2
    return result


def bounds(valid: Mask) -> Region:
    """The smallest rectangle that holds every valid pixel."""
    rows, columns = (np.flatnonzero(valid.any(axis)) for axis in (1, 0))
    return slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1)


def mirrored_in(image: Array, valid: Mask) -> Array:
    """Fill each hole with the mirror image of its surroundings, as is done beyond the border.

    That makes no edge, and gives the hole the same grain and share of ink as the rest.
    """
    from scipy.ndimage import distance_transform_edt

    nearest = distance_transform_edt(~valid, return_distances=False, return_indices=True)
    holes = np.nonzero(~valid)
    shore = nearest[:, *holes]
    beyond = np.clip(2 * shore - holes, 0, np.array(image.shape)[:, None] - 1)
    filled = image.copy()
    filled[holes] = image[*nearest[:, *beyond]]
    return filled
