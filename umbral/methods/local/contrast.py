"""Thresholds from the window's typical level, or from its extremes."""

from typing import Annotated

import numpy as np

from umbral.core.parameters import Choice, Number, Window, gray_levels
from umbral.core.patch import Patch
from umbral.methods.local.rule import Stages, local_method, surface_of

_SMOOTHINGS = {"mean": Patch.mean, "median": Patch.median, "gaussian": Patch.gaussian}


@local_method(needs_zero=True)
def binarize_wellner(
    patch: Patch,
    *,
    window: Window = 15,
    percent: Annotated[float, Number("how much darker an object is", 0, 100, (0, 60, 1))] = 15,
    smoothing: Annotated[str, Choice("how to average the window", tuple(_SMOOTHINGS))] = "mean",
) -> Stages:
    """Wellner: a pixel is object if it is `percent` darker than its smoothed surroundings.

    Wellner's own average runs along the scan line. The square window used here is Bradley and
    Roth's (2007).

    Origin: Wellner, "Adaptive thresholding for the DigitalDesk" (1993).

    Examples
    --------
    >>> binarize_wellner([[200, 190, 50, 200, 195]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    smooth = _SMOOTHINGS[smoothing](patch, window)
    t = smooth * (100 - percent) / 100  # In this order, 30% under 90 is exactly 63.
    return {"smooth": smooth, "threshold": t, "mask": patch.pixels <= t}


@local_method(needs_zero=True)
def binarize_white(
    patch: Patch,
    *,
    window: Window = 15,
    bias: Annotated[float, Number("times darker than the mean", 1e-6, slider=(1, 5, 0.05))] = 1.2,
) -> Stages:
    """White: a pixel is object if its window's mean is at least `bias` times as bright.

    Origin: White and Rohrer, "Image thresholding for optical character recognition and other
    applications requiring character image extraction" (1983).

    Examples
    --------
    >>> binarize_white([[200, 190, 50, 200, 195]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    m = patch.mean(window)
    return {"mean": m, "threshold": m / bias, "mask": patch.pixels * bias <= m}


@local_method()
def binarize_bernsen(
    patch: Patch,
    *,
    window: Window = 15,
    contrast: Annotated[float, gray_levels("least range of a window with an object")] = 60,
) -> Stages:
    """Bernsen: in a window with enough contrast, the darker half of its range is object.

    Where the contrast is too low, the threshold lies under the window's darkest pixel.

    Origin: Bernsen, "Dynamic thresholding of grey-level images" (1986).

    Examples
    --------
    >>> binarize_bernsen([[200, 190, 50, 200, 195]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    low, high = patch.minimum(window), patch.maximum(window)
    enough, middle = high - low >= contrast, (high + low) / 2
    return {
        "minimum": low,
        "maximum": high,
        "enough contrast": enough,
        "threshold": np.where(enough, middle, low - patch.scale.white / 255),
        "mask": enough & (patch.pixels <= middle),
    }


threshold_wellner = surface_of(binarize_wellner)
threshold_white = surface_of(binarize_white)
threshold_bernsen = surface_of(binarize_bernsen)
