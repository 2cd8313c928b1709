"""Thresholds from the window's mean and standard deviation."""

from typing import Annotated

from umbral.core.parameters import Number, Window, gray_levels
from umbral.core.patch import Patch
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


threshold_niblack = surface_of(binarize_niblack)
threshold_sauvola = surface_of(binarize_sauvola)
