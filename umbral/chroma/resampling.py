"""Resizing, blurring and picking from pictures of floats, with any number of channels.

The results have their channels on the last axis, as usual, but store each channel in one piece.
NumPy's loops then run along whole rows, not three numbers at a time: several times quicker.
"""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]  # The keyer works in float32.
Mask = NDArray[np.bool_]
Shape = tuple[int, ...]
Tile = tuple[slice, ...]
Reader = Callable[[Tile], NDArray[Any]]  # Gives any part of a picture, on demand.
WHOLE = np.s_[:, :]


def empty(shape: Shape) -> Floats:
    """A new picture of this shape, stored channel by channel."""
    return np.moveaxis(np.empty((*shape[2:], *shape[:2]), np.float32), (-2, -1), (0, 1))


def pick(picture: Floats, where: Mask) -> Floats:
    """Return ``picture[where]``, stored channel by channel."""
    planes = np.moveaxis(picture, (0, 1), (-2, -1)).reshape(*picture.shape[2:], -1)
    return np.moveaxis(planes.take(np.flatnonzero(where), axis=-1), -1, 0)


def strips(shape: Shape, pixels: int = 200_000) -> Iterator[slice]:
    """Cut the rows into strips, so that work on a large picture needs little memory."""
    step = max(1, pixels // shape[1])
    return (slice(top, min(top + step, shape[0])) for top in range(0, shape[0], step))


def blur(picture: NDArray[Any], sigma: float) -> Floats:
    """Smooth each channel with a Gaussian."""
    return resample(picture.__getitem__, picture.shape, picture.shape, sigma=sigma)


def resize(picture: NDArray[Any], shape: Shape, tile: Tile = WHOLE) -> Floats:
    """Bring `picture` to the rows and columns of `shape`, and return this `tile` of it."""
    return resample(picture.__getitem__, picture.shape, shape, tile)


def shrink(read: Reader, shape: Shape, pixels: int) -> Floats:
    """The picture that `read` gives, with no more than about this many pixels."""
    scale = (pixels / (shape[0] * shape[1])) ** 0.5
    if scale >= 1:
        return read(WHOLE)
    small = empty((*(max(1, round(side * scale)) for side in shape[:2]), *shape[2:]))
    for rows in strips((len(small), round(shape[1] / scale))):
        small[rows] = resample(read, shape, small.shape, np.s_[rows, :])
    return small


def resample(
    read: Reader, old: Shape, new: Shape, tile: Tile = WHOLE, sigma: float = 0, crop: bool = False
) -> Floats:
    """Each new pixel is a weighted mean of old ones, so each axis is one product of matrices.

    With `crop`, the picture keeps its proportions and loses its margins.
    """
    steps = [old[0] / new[0], old[1] / new[1]]
    (rows, down), (columns, across) = (
        _weights(old[k], new[k], range(new[k])[tile[k]], min(steps) if crop else steps[k], sigma)
        for k in range(2)
    )
    part = read((rows, columns)).astype(np.float32, copy=False)
    result = empty((down.shape[0], across.shape[0], *part.shape[2:]))
    for channel in np.ndindex(part.shape[2:]):
        plane = part[..., *channel]  # It is turned on its side while it has the fewer rows.
        shrinks = new[0] < old[0]
        result[..., *channel] = (
            (across @ (down @ plane).T).T if shrinks else down @ (across @ plane.T).T
        )
    return result


@lru_cache(maxsize=256)
def _weights(old: int, new: int, wanted: range, step: float, sigma: float) -> tuple[slice, Any]:
    """The old pixels that the `wanted` new ones draw on, and a sparse matrix of their weights."""
    reach = round(3 * sigma) + 0.5 if sigma else max(step, 1)
    centers = (old - 1) / 2 + step * (np.array(wanted)[:, None] - (new - 1) / 2)
    taps = np.floor(centers - reach).astype(int) + 1 + np.arange(math.ceil(2 * reach))
    away = np.abs(taps - centers)
    weights = np.exp(-0.5 * (away / sigma) ** 2) if sigma else (1 - away / reach).clip(0)
    weights *= (taps >= 0) & (taps < old)
    weights = (weights / weights.sum(axis=1, keepdims=True)).astype(np.float32)
    taps = taps.clip(0, old - 1)
    entries = weights.ravel(), taps.ravel() - taps.min(), taps.shape[1] * np.arange(len(taps) + 1)
    return slice(taps.min(), taps.max() + 1), scipy.sparse.csr_array(entries)
