"""A little of an image, on which a warning can be tried out whatever the image's size."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral.core.pixels import Pixels, is_lazy, usable

_SIDE = 160  # Of the crop.


class Sample(NamedTuple):
    """Pixels from all over an image, and the crop in which its objects stand out the most."""

    spread: NDArray[Any]
    crop: NDArray[Any]
    depth: float  # How far they stand out, or minus infinity if the other side has the objects.


def thinned(image: Pixels, most: int, start: int = 0) -> NDArray[Any]:
    """Every n-th pixel along each axis, so that about `most` are left."""
    long = max(1, sum(n > 16 for n in image.shape))
    step = math.ceil((image.size / most) ** (1 / long))
    part = image[
        tuple(slice(start, n - 1 + start, step) if n > 16 else slice(n) for n in image.shape)
    ]
    return part.compute() if is_lazy(part) else part


def sample_of(image: NDArray[Any], bright: bool) -> Sample:
    """Crop around one of the darkest places, or of the brightest, that is more than one pixel."""
    spread, beside = thinned(image, 2**13), thinned(image, 2**13, 1)
    valid = usable(spread) & usable(beside)
    if not valid.any():
        return Sample(spread, spread, -math.inf)
    side = np.float64(0.5 if bright else -0.5)
    both = np.minimum(np.ma.getdata(spread)[valid] * side, np.ma.getdata(beside)[valid] * side)
    low, middle = np.sort(both)[[both.size // 100, both.size // 2]]
    place = np.unravel_index(np.flatnonzero(valid)[both.argmax()], valid.shape)
    sides = (9, _SIDE // 2, _SIDE // 2) if image.ndim == 3 else (_SIDE, _SIDE)
    starts = (
        max(min(int(i * n / few) - side // 2, n - side), 0)
        for i, n, few, side in zip(place, image.shape, spread.shape, sides, strict=True)
    )
    crop = image[tuple(slice(start, start + n) for start, n in zip(starts, sides, strict=True))]
    depth = both.max() - middle
    return Sample(spread.copy(), crop.copy(), depth if depth >= (middle - low) / 3 else -math.inf)


def clearer(a: Sample, b: Sample) -> Sample:
    """The better of two blocks' samples."""
    return b if b.depth > a.depth else a
