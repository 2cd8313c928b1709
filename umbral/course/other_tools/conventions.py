"""What Fiji and OpenCV compute, written out for the judges."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage


def imagej_disc(radius: int) -> NDArray[np.bool_]:
    """The window of ImageJ's filters, which is a little fuller than the circle of that radius."""
    y, x = np.mgrid[-radius : radius + 1, -radius : radius + 1]
    return x**2 + y**2 <= radius**2 + 1


def fiji_sauvola(image: NDArray[Any], radius: int, k: float = 0.5) -> NDArray[np.bool_]:
    """What Fiji's local Sauvola paints white, with "White objects" ticked."""
    disc, levels = imagej_disc(radius), image.astype(float)
    mean, square = (
        ndimage.correlate(x, disc / disc.sum(), mode="nearest") for x in (levels, levels**2)
    )
    deviation = np.sqrt(np.maximum(square - mean**2, 0))
    return image > mean * (1 + k * (deviation / 128 - 1))


def opencv_mean(image: NDArray[Any], block: int, c: int) -> NDArray[np.bool_]:
    """Where OpenCV's adaptiveThreshold gives 255, with the mean and THRESH_BINARY."""
    return image > ndimage.uniform_filter(image.astype(float), block, mode="nearest").round() - c
