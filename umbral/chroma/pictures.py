"""Color pictures as floats from 0 to 1: checking them and changing their size."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PIL import Image
from scipy import ndimage

Floats = NDArray[np.float32]
Mask = NDArray[np.bool_]
Box = tuple[float, float, float, float]


def as_floats(picture: ArrayLike, what: str) -> Floats:
    """Return a new array in which black is 0 and white is 1, however `picture` was stored."""
    values = np.asarray(picture)
    white = 1 if values.max() <= 1.5 else 255
    return np.divide(values, white, dtype=np.float32)


def resize(picture: Floats, shape: tuple[int, ...], box: Box | None = None) -> Floats:
    """Resample `picture`, or its `box` (left, top, right, bottom), to `shape` (rows, columns)."""
    planes = picture.reshape(*picture.shape[:2], -1)
    resized = np.empty((*shape[:2], planes.shape[2]), np.float32)
    for k in range(planes.shape[2]):
        plane = Image.fromarray(planes[..., k].astype(np.float32))
        resized[..., k] = plane.resize((shape[1], shape[0]), Image.Resampling.BILINEAR, box)
    return resized.reshape(*shape[:2], *picture.shape[2:])


def shrink(picture: Floats, pixels: int) -> Floats:
    """Return `picture` with no more than about this many pixels."""
    height, width = picture.shape[:2]
    scale = (pixels / (height * width)) ** 0.5
    if scale >= 1:
        return picture
    return resize(picture, (max(1, round(height * scale)), max(1, round(width * scale))))


def strips(shape: tuple[int, ...], pixels: int = 250_000) -> Iterator[slice]:
    """Cut the rows into strips, so that work on a large picture needs little memory."""
    step = max(1, pixels // shape[1])
    return (slice(top, min(top + step, shape[0])) for top in range(0, shape[0], step))


def enlarge(part: Floats, shape: tuple[int, ...], rows: slice) -> Floats:
    """Return ``resize(part, shape)[rows]`` without making the other rows."""
    top, bottom, _ = rows.indices(shape[0])
    height, width = part.shape[:2]
    box = (0, top * height / shape[0], width, bottom * height / shape[0])
    return resize(part, (bottom - top, shape[1]), box)


def blur(picture: Floats, sigma: float) -> Floats:
    """Smooth each channel with a Gaussian."""
    return ndimage.gaussian_filter(picture, sigma, truncate=3, axes=(0, 1))
