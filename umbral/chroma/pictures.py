"""Resizing, blurring and picking from pictures of floats, with any number of channels.

The pictures made here have their channels on the last axis, as usual, but store each channel
in one piece. NumPy's results inherit that layout, and its loops then run along whole rows
instead of over three numbers at a time, which is several times quicker.
"""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]  # The keyer works in float32.
Mask = NDArray[np.bool_]
Shape = tuple[int, ...]
Box = tuple[float, float, float, float]  # Left, top, right, bottom.


class Axis(NamedTuple):
    """Of `length` old pixels, those from `start` to `stop` become `new` ones."""

    length: int
    start: float
    stop: float
    new: int


def empty(shape: Shape) -> Floats:
    """A new picture of this shape, stored channel by channel."""
    planes = np.empty((*shape[2:], *shape[:2]), np.float32)
    return np.moveaxis(planes, (-2, -1), (0, 1))


def pick(picture: Floats, where: Mask) -> Floats:
    """Return ``picture[where]``, stored channel by channel."""
    planes = np.moveaxis(picture, (0, 1), (-2, -1)).reshape(*picture.shape[2:], -1)
    return np.moveaxis(planes.take(np.flatnonzero(where), axis=-1), -1, 0)


def blur(picture: Floats, sigma: float) -> Floats:
    """Smooth each channel with a Gaussian."""
    height, width = picture.shape[:2]
    return _resample(picture, Axis(height, 0, height, height), Axis(width, 0, width, width), sigma)


def resize(picture: Floats, shape: Shape, box: Box | None = None) -> Floats:
    """Resample `picture`, or a `box` of it, to the rows and columns of `shape`."""
    height, width = picture.shape[:2]
    left, top, right, bottom = box or (0, 0, width, height)
    down, across = Axis(height, top, bottom, shape[0]), Axis(width, left, right, shape[1])
    return _resample(picture, down, across)


def _resample(picture: Floats, down: Axis, across: Axis, sigma: float = 0) -> Floats:
    """Each new pixel is a weighted mean of old ones, so each axis is one product of matrices."""
    channels = picture.shape[2:]
    rows = np.moveaxis(picture, (0, 1), (-2, -1)).reshape(-1, across.length)
    vertical, horizontal = _shares(down, sigma, math.prod(channels)), _shares(across, sigma, 1)
    rows = rows.astype(np.float32, copy=False)
    if down.new < down.length:  # Turn the picture on its side while it has the fewer rows.
        rows = np.ascontiguousarray((horizontal @ (vertical @ rows).T).T)
    else:
        rows = vertical @ (horizontal @ rows.T).T
    return np.moveaxis(rows.reshape(*channels, down.new, across.new), (-2, -1), (0, 1))


@lru_cache(maxsize=256)
def _shares(axis: Axis, sigma: float, channels: int) -> Any:
    """A sparse matrix of the share that each new pixel takes of each old one, for each channel.

    The shares fall off with distance as a Gaussian, or in a straight line if `sigma` is 0.
    """
    step = (axis.stop - axis.start) / axis.new
    reach = round(3 * sigma) + 0.5 if sigma else max(step, 1)
    centers = axis.start + step * (np.arange(axis.new)[:, None] + 0.5) - 0.5
    old = np.floor(centers - reach).astype(int) + 1 + np.arange(math.ceil(2 * reach))
    away = np.abs(old - centers)
    shares = np.exp(-0.5 * (away / sigma) ** 2) if sigma else (1 - away / reach).clip(0)
    shares *= (old >= 0) & (old < axis.length)
    shares /= shares.sum(axis=1, keepdims=True)
    columns = np.add.outer(axis.length * np.arange(channels), old.clip(0, axis.length - 1))
    row_starts = old.shape[1] * np.arange(channels * axis.new + 1)
    entries = np.tile(shares.astype(np.float32).ravel(), channels), columns.ravel(), row_starts
    return scipy.sparse.csr_array(entries, shape=(channels * axis.new, channels * axis.length))


def enlarge(picture: Floats, shape: Shape, tile: tuple[slice, ...]) -> Floats:
    """Return ``resize(picture, shape)[tile]``, reading only the part that it takes."""
    rows, down = _span(0, len(picture), len(picture), shape[0], tile[0])
    columns, across = _span(0, picture.shape[1], picture.shape[1], shape[1], tile[1])
    return _resample(picture[rows, columns], down, across)


def _span(start: float, stop: float, length: int, count: int, part: slice) -> tuple[slice, Axis]:
    """The old pixels that a `part` of the `count` new ones draws on, and its place among them."""
    begin, end, _ = part.indices(count)
    step = (stop - start) / count
    low, high = start + begin * step, start + end * step
    first, last = max(0, math.floor(low - step - 1)), min(length, math.ceil(high + step + 1))
    return slice(first, last), Axis(last - first, low - first, high - first, end - begin)


def shrink(read: Callable[[slice], Floats], shape: Shape, pixels: int) -> Floats:
    """Return the picture whose rows `read` gives, with no more than about this many pixels."""
    height, width = shape[:2]
    scale = (pixels / (height * width)) ** 0.5
    if scale >= 1:
        return read(slice(None))
    size = (max(1, round(height * scale)), max(1, round(width * scale)))
    small = empty((*size, *shape[2:]))
    for rows in strips(size, round(500_000 * scale**2)):
        small[rows] = resize_rows(read, (0, 0, width, height), size, rows)
    return small


def strips(shape: Shape, pixels: int = 200_000) -> Iterator[slice]:
    """Cut the rows into strips, so that work on a large picture needs little memory."""
    step = max(1, pixels // shape[1])
    return (slice(top, min(top + step, shape[0])) for top in range(0, shape[0], step))


def resize_rows(read: Callable[[slice], Floats], box: Box, shape: Shape, rows: slice) -> Floats:
    """Return ``resize(picture, shape, box)[rows]``, reading only the rows that it takes."""
    left, top, right, bottom = box
    needed, down = _span(top, bottom, math.ceil(2 * bottom) + 2, shape[0], rows)
    return resize(read(needed), (down.new, shape[1]), (left, down.start, right, down.stop))
