"""Thresholds from the window's typical level, or from its extremes."""

from typing import Annotated, Any

import numpy as np

from umbral.core.parameters import Choice, Number, Window, gray_levels
from umbral.core.patch import Patch, agreeing, as_patch
from umbral.core.pixels import Image
from umbral.messages import N_
from umbral.methods.decorators import local_method

_SMOOTHINGS = {"mean": Patch.mean, "median": Patch.median, "gaussian": Patch.gaussian}
Percent = Annotated[float, Number(N_("how much darker an object is"), 0, 100, (0, 60, 1))]
Smoothing = Annotated[str, Choice(N_("how to average the window"), tuple(_SMOOTHINGS))]
Bias = Annotated[float, Number(N_("times darker than the mean"), 1e-6, slider=(1, 5, 0.05))]
Contrast = Annotated[float, gray_levels(N_("least range of a window with an object"))]


@local_method(volumes=True, needs_zero=True)
def threshold_wellner(
    image: Image,
    *,
    window: Window = 15,
    percent: Percent = 15,
    smoothing: Smoothing = "mean",
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Wellner's threshold for each pixel: its smoothed surroundings, less `percent`.

    T = B·(1 − percent/100). `binarize_wellner` has the details, and gives the mask.
    """
    patch = as_patch(image, objects, data_range, mask)
    smooth = _SMOOTHINGS[smoothing](patch, window)
    patch.record(smooth=smooth)
    return smooth * (100 - percent) / 100  # In this order, 30% under 90 is exactly 63.


@local_method(volumes=True, needs_zero=True)
def binarize_wellner(
    image: Image,
    *,
    window: Window = 15,
    percent: Percent = 15,
    smoothing: Smoothing = "mean",
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Wellner: a pixel is object if it is `percent` darker than its smoothed surroundings.

    With B the window's average, object where I ≤ B·(1 − percent/100). Wellner's own average runs
    along the scan line. The square window used here is Bradley and Roth's (2007).

    Origin: Wellner, "Adaptive thresholding for the DigitalDesk" (1993).

    Examples
    --------
    >>> binarize_wellner([[200, 190, 50, 200, 195]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    return patch.pixels <= threshold_wellner(
        patch, window=window, percent=percent, smoothing=smoothing
    )


@local_method(volumes=True, needs_zero=True)
def threshold_white(
    image: Image,
    *,
    window: Window = 15,
    bias: Bias = 1.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """White's threshold for each pixel: T = m/bias.

    `binarize_white` has the details, and gives the mask.
    """
    patch = as_patch(image, objects, data_range, mask)
    m = patch.mean(window)
    return agreeing(m / bias, patch.pixels, patch.pixels * bias <= m)  # Whichever way it rounds.


@local_method(volumes=True, needs_zero=True)
def binarize_white(
    image: Image,
    *,
    window: Window = 15,
    bias: Bias = 1.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """White: a pixel is object if its window's mean is at least `bias` times as bright.

    Origin: White and Rohrer, "Image thresholding for optical character recognition and other
    applications requiring character image extraction" (1983).

    Examples
    --------
    >>> binarize_white([[200, 190, 50, 200, 195]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    m = patch.mean(window)
    patch.record(mean=m, threshold=m / bias)
    return patch.pixels * bias <= m


@local_method(volumes=True)
def threshold_bernsen(
    image: Image,
    *,
    window: Window = 15,
    contrast: Contrast = 60,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Bernsen's threshold for each pixel: T = (max + min)/2, where there is enough contrast.

    `binarize_bernsen` has the details, and gives the mask.
    """
    patch = as_patch(image, objects, data_range, mask)
    low, high = patch.minimum(window), patch.maximum(window)
    enough = high - low >= patch.level(contrast)
    patch.record(minimum=low, maximum=high, enough_contrast=enough)
    return np.where(enough, (high + low) / 2, low - patch.level(1))


@local_method(volumes=True)
def binarize_bernsen(
    image: Image,
    *,
    window: Window = 15,
    contrast: Contrast = 60,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Bernsen: in a window with enough contrast, the darker half of its range is object.

    Object where I ≤ (max + min)/2 and max − min ≥ contrast. Where the contrast is too low, the
    threshold lies under the window's darkest pixel.

    Origin: Bernsen, "Dynamic thresholding of grey-level images" (1986).

    Examples
    --------
    >>> binarize_bernsen([[200, 190, 50, 200, 195]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    return patch.pixels <= threshold_bernsen(patch, window=window, contrast=contrast)
