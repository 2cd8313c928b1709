"""Thresholds from the window's mean and standard deviation."""

from typing import Annotated, Any

import numpy as np

from umbral.core.parameters import Number, Window, gray_levels
from umbral.core.patch import as_patch
from umbral.core.pixels import Image
from umbral.messages import N_
from umbral.methods.decorators import local_method

# What each parameter means, its limits, and the span of its slider.
Deviations = Annotated[float, Number(N_("deviations above the mean"), slider=(-2, 1, 0.05))]
Drop = Annotated[float, Number(N_("drop below the mean in a flat window"))]
DropToDarkest = Annotated[float, Number(N_("drop toward the darkest level in a flat window"))]
FullContrast = Annotated[float, gray_levels(N_("the deviation of full contrast"), low=1e-6)]
Rise = Annotated[float, Number(N_("rise in a black window"), 0, slider=(0, 5, 0.1))]
Fading = Annotated[float, Number(N_("how fast the rise fades with light"), 0, slider=(0, 30, 0.5))]


@local_method(volumes=True)
def threshold_niblack(
    image: Image,
    *,
    window: Window = 15,
    k: Deviations = -0.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Niblack's threshold for each pixel: T = m + k·s.

    `binarize_niblack` has the details, and gives the mask.
    """
    patch = as_patch(image, objects, data_range, mask)
    m, s = patch.mean_and_deviation(window)
    t = m + k * s
    t[s == 0] = -np.inf  # A perfectly flat window has no object.
    return t


@local_method(volumes=True)
def binarize_niblack(
    image: Image,
    *,
    window: Window = 15,
    k: Deviations = -0.2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Niblack: each pixel's threshold is its window's mean, plus k standard deviations.

    Object where I ≤ m + k·s, unless the window is perfectly flat. scikit-image writes
    m − k·s, so its k has the opposite sign.

    Origin: Niblack, *An Introduction to Digital Image Processing* (1986).

    Examples
    --------
    >>> binarize_niblack([[200, 200, 50, 200, 200]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    return patch.pixels <= threshold_niblack(patch, window=window, k=k)


@local_method(volumes=True, needs_zero=True)  # It takes 3-D stacks, and no negative level.
def threshold_sauvola(
    image: Image,
    *,
    window: Window = 15,
    k: Drop = 0.2,
    r: FullContrast = 128,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Sauvola's threshold for each pixel: T = m·(1 + k·(s/R − 1)).

    m and s are the mean and standard deviation of the pixel's window, and R is `r`.
    `binarize_sauvola` has the details, and gives the mask.
    """
    patch = as_patch(image, objects, data_range, mask)  # The pixels, with the objects dark.
    m, s = patch.mean_and_deviation(window)  # Two arrays, with a value for each pixel.
    r = patch.level(r)  # r is given for 8 bits: 128 is half of the scale.
    return m * (1 + k * (s / r - 1))


@local_method(volumes=True, needs_zero=True)
def binarize_sauvola(
    image: Image,
    *,
    window: Window = 15,
    k: Drop = 0.2,
    r: FullContrast = 128,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Sauvola: each pixel's threshold is its window's mean, lowered where contrast is low.

    With m and s the window's mean and standard deviation, object where I ≤ m·(1 + k·(s/R − 1)).

    Origin: Sauvola and Pietikäinen, "Adaptive document image binarization" (2000).

    Examples
    --------
    >>> binarize_sauvola([[200, 190, 50, 200, 195]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    return patch.pixels <= threshold_sauvola(patch, window=window, k=k, r=r)


@local_method(volumes=True, needs_extremes=True, needs_largest_deviation=True)
def threshold_wolf(
    image: Image,
    *,
    window: Window = 15,
    k: DropToDarkest = 0.5,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Wolf's threshold for each pixel: T = m − k·(1 − s/R)·(m − M).

    R is s_max and M is I_min. `binarize_wolf` has the details, and gives the mask.
    """
    patch = as_patch(image, objects, data_range, mask)
    m, s = patch.mean_and_deviation(window)
    darkest, r = patch.scale.low, patch.largest_deviation(window) or 1
    return m - k * (1 - s / r) * (m - darkest)


@local_method(volumes=True, needs_extremes=True, needs_largest_deviation=True)
def binarize_wolf(
    image: Image,
    *,
    window: Window = 15,
    k: DropToDarkest = 0.5,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Wolf: Sauvola's rule, with black and full contrast measured on the image itself.

    With I_min the image's darkest level and s_max the largest deviation of any window, object
    where I ≤ m − k·(1 − s/s_max)·(m − I_min). Fading the whole image changes nothing, but one
    black speck changes both extremes, and so every threshold.

    Origin: Wolf and Jolion, "Extraction and recognition of artificial text in multimedia
    documents" (2004).

    Examples
    --------
    >>> binarize_wolf([[200, 199, 190, 200, 199]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    return patch.pixels <= threshold_wolf(patch, window=window, k=k)


@local_method(volumes=True, needs_zero=True)
def threshold_phansalkar(
    image: Image,
    *,
    window: Window = 15,
    k: Drop = 0.25,
    r: FullContrast = 127.5,
    p: Rise = 2,
    q: Fading = 10,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Phansalkar's threshold for each pixel: T = m·(1 + p·exp(−q·m/255) + k·(s/R − 1)).

    `binarize_phansalkar` has the details, and gives the mask.
    """
    patch = as_patch(image, objects, data_range, mask)
    m, s = patch.mean_and_deviation(window)
    return m * (1 + p * np.exp(-q / patch.scale.white * m) + k * (s / patch.level(r) - 1))


@local_method(volumes=True, needs_zero=True)
def binarize_phansalkar(
    image: Image,
    *,
    window: Window = 15,
    k: Drop = 0.25,
    r: FullContrast = 127.5,
    p: Rise = 2,
    q: Fading = 10,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Phansalkar: Sauvola's rule, with the threshold raised where the window is dark.

    Object where I ≤ m·(1 + p·exp(−q·m/255) + k·(s/R − 1)), so a dark, flat area is dark even
    where no edge is near. Fiji's "white objects" are the complement of this mask,
    ``~binarize_phansalkar(image)``, whereas ``objects="bright"`` works on the negative.

    Origin: Phansalkar, More, Sabale and Joshi, "Adaptive local thresholding for detection of
    nuclei in diversity stained cytology images" (2011).

    Examples
    --------
    >>> binarize_phansalkar([[200, 200, 30, 30, 30, 200, 200]], window=3).astype(int)
    array([[0, 0, 1, 1, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    return patch.pixels <= threshold_phansalkar(patch, window=window, k=k, r=r, p=p, q=q)
