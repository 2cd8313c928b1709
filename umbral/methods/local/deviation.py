"""Thresholds from the window's mean and standard deviation."""

from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np

from umbral._engine.gray_scale import GrayScale
from umbral.core.parameters import Number, Window, gray_levels
from umbral.core.patch import Patch
from umbral.core.pixels import Pixels
from umbral.methods.local.rule import Stages, local_method, surface_of


@local_method()
def binarize_niblack(
    patch: Patch,
    *,
    window: Window = 15,
    k: Annotated[float, Number("deviations above the mean", slider=(-2, 1, 0.05))] = -0.2,
) -> Stages:
    """Niblack: each pixel's threshold is its window's mean, plus k standard deviations.

    Object where I ≤ m + k·s, unless the window is perfectly flat. scikit-image writes
    m − k·s, so its k has the opposite sign.

    Origin: Niblack, *An Introduction to Digital Image Processing* (1986).

    Examples
    --------
    >>> binarize_niblack([[200, 200, 50, 200, 200]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    m, s = patch.mean_and_deviation(window)
    t = m + k * s
    return {"mean": m, "deviation": s, "threshold": t, "mask": (patch.pixels <= t) & (s > 0)}


@local_method(needs_zero=True)
def binarize_sauvola(
    patch: Patch,
    *,
    window: Window = 15,
    k: Annotated[float, Number("drop below the mean in a flat window")] = 0.2,
    r: Annotated[float, gray_levels("the deviation of full contrast", low=1e-6)] = 128,
) -> Stages:
    """Sauvola: each pixel's threshold is its window's mean, lowered where contrast is low.

    With s the window's standard deviation, object where I ≤ m·(1 + k·(s/r − 1)).

    Origin: Sauvola and Pietikäinen, "Adaptive document image binarization" (2000).

    Examples
    --------
    >>> binarize_sauvola([[200, 190, 50, 200, 195]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    m, s = patch.mean_and_deviation(window)
    t = m * (1 + k * (s / r - 1))
    return {"mean": m, "deviation": s, "threshold": t, "mask": patch.pixels <= t}


def largest_deviation(block: Pixels, scale: GrayScale, values: Mapping[str, Any]) -> dict[str, Any]:
    """Wolf's R: the largest deviation of any window."""
    patch = Patch.of(block, values["window"] // 2, scale)
    variance, valid = patch.mean_and_variance(values["window"])[1], patch.valid_around(0)
    return {"r": np.sqrt(variance.max() if valid is None else variance.max(where=valid, initial=0))}


@local_method(needs_extremes=True, overall=largest_deviation)
def binarize_wolf(
    patch: Patch,
    *,
    window: Window = 15,
    k: Annotated[float, Number("drop toward the darkest level in a flat window")] = 0.5,
    r: float,
) -> Stages:
    """Wolf: Sauvola's rule, with black and full contrast measured on the image itself.

    With M the image's darkest level and R the largest deviation of any window, object where
    I ≤ m − k·(1 − s/R)·(m − M). Fading the whole image changes nothing, but one black speck
    changes M and R, and so every threshold.

    Origin: Wolf and Jolion, "Extraction and recognition of artificial text in multimedia
    documents" (2004).

    Examples
    --------
    >>> binarize_wolf([[200, 199, 190, 200, 199]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    m, s = patch.mean_and_deviation(window)
    t = m - k * (1 - s / (r or 1)) * (m - patch.scale.low)
    return {"mean": m, "deviation": s, "threshold": t, "mask": patch.pixels <= t}


@local_method(needs_zero=True)
def binarize_phansalkar(
    patch: Patch,
    *,
    window: Window = 15,
    k: Annotated[float, Number("drop below the mean in a flat window")] = 0.25,
    r: Annotated[float, gray_levels("the deviation of full contrast", low=1e-6)] = 127.5,
    p: Annotated[float, Number("rise in a black window", 0, slider=(0, 5, 0.1))] = 2,
    q: Annotated[float, Number("how fast the rise fades with light", 0, slider=(0, 30, 0.5))] = 10,
) -> Stages:
    """Phansalkar: Sauvola's rule, with the threshold raised where the window is dark.

    Object where I ≤ m·(1 + p·exp(−q·m/255) + k·(s/r − 1)), so a dark, flat area is dark even
    where no edge is near. Fiji's "white objects" are the complement of this mask,
    ``~binarize_phansalkar(image)``, whereas ``objects="bright"`` works on the negative.

    Origin: Phansalkar, More, Sabale and Joshi, "Adaptive local thresholding for detection of
    nuclei in diversity stained cytology images" (2011).

    Examples
    --------
    >>> binarize_phansalkar([[200, 200, 30, 30, 30, 200, 200]], window=3).astype(int)
    array([[0, 0, 1, 1, 1, 0, 0]])
    """
    m, s = patch.mean_and_deviation(window)
    t = m * (1 + p * np.exp(-q / patch.scale.white * m) + k * (s / r - 1))
    return {"mean": m, "deviation": s, "threshold": t, "mask": patch.pixels <= t}


threshold_niblack = surface_of(binarize_niblack)
threshold_sauvola = surface_of(binarize_sauvola)
threshold_wolf = surface_of(binarize_wolf)
threshold_phansalkar = surface_of(binarize_phansalkar)
