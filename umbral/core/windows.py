"""Sums, extremes and variances of every window that fits inside an array.

A run of 15 pixels is two runs of 7 and one pixel more, a run of 7 is two runs of 3 and one
more, and so on down. So all windows together cost a few whole-array additions.
Every window is put together in the same order wherever it lies, which makes even a float
result independent of how the image was cut into blocks.

Whole numbers add up alike in any order, so a wide window over them takes a shorter way: it slides,
taking in one row or column and dropping another.
"""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.typing import NDArray

from umbral.core.pixels import Floats

Array = NDArray[Any]
Join = Callable[[Array, Array, int, int], Array]  # Two runs and their lengths make one run.

_WIDE = 64  # From this window on, sliding is quicker than doubling.
_GROUP = 16  # NumPy's cumsum is slow down a column, so rows are added up in groups of this many.


def window_sums(block: Array, window: int, peak: int | None = None) -> Array:
    """Sum every window. Unsigned integers, none above `peak`, are summed exactly."""
    if peak is None and block.dtype.kind in "bu":
        peak = 1 if block.dtype.kind == "b" else int(np.iinfo(block.dtype).max)
    if peak and window >= _WIDE and block.ndim == 2 and block.dtype.kind in "bu":
        return _wide_sums(block, window, peak)
    flat = block
    for step in _steps(block):  # Sum down the columns, then sum those sums along the rows.
        peak = peak and peak * window  # The largest possible sum, which chooses the dtype.
        narrowest = np.float64 if peak is None else np.min_scalar_type(peak)
        flat = _runs(np.ascontiguousarray(flat, narrowest).ravel(), window, step, _add)
    return _unflatten(flat, block, window)


def window_extremes(block: Array, window: int, pick: np.ufunc) -> Array:
    """The `numpy.minimum` or `numpy.maximum` of every window."""
    flat = block.ravel()
    for step in _steps(block):
        flat = _runs(flat, window, step, lambda a, b, *_: pick(a, b))
    return _unflatten(flat, block, window)


def window_moments(block: Array, window: int, lowest: float = 0) -> tuple[Floats, Floats]:
    """The mean and variance of every window. A flat window's variance is exactly 0."""
    n = window**block.ndim  # Pixels in a window.
    mean = window_sums(block, window) / n
    if block.dtype.kind == "u":  # Unsigned integers: s² = (window mean of I²) − m².
        peak = int(np.iinfo(block.dtype).max) ** 2
        variance = window_sums(np.square(block, dtype=np.min_scalar_type(peak)), window, peak) / n
        variance -= mean * mean
        return mean, variance if block.dtype == np.uint8 else np.maximum(variance, 0)
    # With floats, subtracting the squared mean would drown a small variance in rounding.
    if block.ndim > 2:  # Pooling is slow in 3-D. Measuring from the `lowest` level keeps 7 digits.
        squares = window_sums(np.square(block - lowest), window) / n
        variance = squares - np.square(mean - lowest)
        rounding = 1e-14 * (squares + np.abs(mean * (mean - lowest)))
        return mean, variance * (variance > rounding)
    flat = np.stack([block.ravel(), np.zeros(block.size)])  # Each pixel alone: mean I, variance 0.
    for step in _steps(block):
        flat = _runs(flat, window, step, _pool)
    return mean, _unflatten(flat[1], block, window)


def window_gaussians(block: Array, window: int) -> Floats:
    """The mean of every window, weighted by a Gaussian whose σ is a sixth of its side."""
    from scipy.ndimage import gaussian_filter1d

    radius, smooth = window // 2, block.astype(np.float64)
    for _ in range(block.ndim):  # Along the last axis, which then becomes the first.
        smooth = gaussian_filter1d(smooth, window / 6, radius=radius)
        smooth = np.moveaxis(smooth[..., radius : smooth.shape[-1] - radius], -1, 0)
    return smooth


def _wide_sums(block: Array, window: int, peak: int) -> Array:
    """Slide down the columns, then along the rows. A total may wrap around; a difference cannot."""
    dtype, height = np.min_scalar_type(peak * window**2), len(block) - window + 1
    columns = np.zeros((height + -height % _GROUP, block.shape[1]), dtype)
    columns[0] = block[:window].sum(axis=0, dtype=dtype)
    np.subtract(block[window:], block[:-window], out=columns[1:height], dtype=dtype)
    groups = columns.reshape(-1, _GROUP, block.shape[1])
    for row in range(1, _GROUP):
        groups[:, row] += groups[:, row - 1]
    groups[1:] += groups[:-1, -1:].cumsum(axis=0, dtype=dtype)
    totals = np.empty(columns.size + 1, dtype)
    totals[0] = 0
    np.cumsum(columns, dtype=dtype, out=totals[1:])
    return _unflatten(totals[window:] - totals[:-window], block, window)


def _runs(flat: Array, length: int, step: int, join: Join) -> Array:
    """Join every `length` values that lie `step` apart along the last axis."""
    runs, size = flat, 1
    for bit in f"{length:b}"[1:]:  # In binary: each digit doubles the run, and a 1 adds a value.
        runs = join(runs[..., : -size * step], runs[..., size * step :], size, size)
        size *= 2
        if bit == "1":
            runs = join(runs[..., :-step], flat[..., size * step :], size, 1)
            size += 1
    return runs


def _add(a: Array, b: Array, *_: int) -> Array:
    return a + b


def _pool(a: Array, b: Array, size_a: int, size_b: int) -> Array:
    """Pool two (mean, variance) pairs: within-class plus between-class variance, as in Otsu."""
    q = size_b / (size_a + size_b)  # ω₁, the weight of b.
    change = b - a
    pooled = a + q * change  # ω₀a + ω₁b: the mean, and the within-class variance.
    pooled[1] += (1 - q) * q * change[0] ** 2  # ω₀ω₁(μ₁ − μ₀)²
    return pooled


def _steps(block: Array) -> list[int]:
    """How far apart neighbors along each axis lie, once the block is flattened."""
    return [math.prod(block.shape[axis + 1 :]) for axis in range(block.ndim)]


def _unflatten(flat: Array, block: Array, window: int) -> Array:
    """Restore the rows, dropping the windows that wrapped from one row into the next."""
    shape = [n - window + 1 for n in block.shape]
    return as_strided(flat, shape, [step * flat.itemsize for step in _steps(block)])
