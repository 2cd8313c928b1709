"""Resizing and blurring pictures of floats, with any number of channels."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]  # The keyer works in float32.
Mask = NDArray[np.bool_]
Shape = tuple[int, ...]
Box = tuple[float, float, float, float]  # Left, top, right, bottom.


def blur(picture: Floats, sigma: float) -> Floats:
    """Smooth each channel with a Gaussian."""
    return scipy.ndimage.gaussian_filter(picture, sigma, truncate=3, axes=(0, 1))


def resize(picture: Floats, shape: Shape, box: Box | None = None) -> Floats:
    """Resample `picture`, or a `box` of it, to the rows and columns of `shape`."""
    from PIL import Image

    planes = picture.reshape(*picture.shape[:2], -1)
    resized = np.empty((*shape[:2], planes.shape[2]), np.float32)
    for k in range(planes.shape[2]):
        plane = Image.fromarray(planes[..., k].astype(np.float32))
        plane = plane.resize((shape[1], shape[0]), Image.Resampling.BILINEAR, box)
        resized[..., k] = np.asarray(plane)
    return resized.reshape(*shape[:2], *picture.shape[2:])


def shrink(picture: Floats, pixels: int) -> Floats:
    """Return `picture` with no more than about this many pixels."""
    height, width = picture.shape[:2]
    scale = (pixels / (height * width)) ** 0.5
    if scale >= 1:
        return picture
    return resize(picture, (max(1, round(height * scale)), max(1, round(width * scale))))


def strips(shape: Shape, pixels: int = 200_000) -> Iterator[slice]:
    """Cut the rows into strips, so that work on a large picture needs little memory."""
    step = max(1, pixels // shape[1])
    return (slice(top, min(top + step, shape[0])) for top in range(0, shape[0], step))


def resize_rows(read: Callable[[slice], Floats], box: Box, shape: Shape, rows: slice) -> Floats:
    """Return ``resize(picture, shape, box)[rows]``, reading only the rows that it takes."""
    left, top, right, bottom = box
    start, stop, _ = rows.indices(shape[0])
    step = (bottom - top) / shape[0]
    upper, lower = top + start * step, top + stop * step
    first = max(0, math.floor(upper - step - 1))
    band = read(slice(first, math.ceil(lower + step + 1)))
    window = (left, upper - first, right, min(lower - first, len(band)))
    return resize(band, (stop - start, shape[1]), window)
