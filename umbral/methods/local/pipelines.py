"""Methods that transform the image in stages before they decide."""

from functools import partial
from typing import Annotated, Any

import numpy as np

from umbral.core.parameters import Number, Window, gray_levels
from umbral.core.patch import Patch, as_patch
from umbral.core.pixels import Floats, Image
from umbral.messages import N_
from umbral.methods.decorators import local_method


def steepest_drop(patch: Patch) -> Floats:
    """Each pixel minus its brightest neighbor: very negative just inside a dark edge."""
    return patch.pixels - patch.neighbors().max(axis=0)


@local_method(reach=lambda values: 1 + values["window"] // 2)
def binarize_parker(
    image: Image,
    *,
    window: Window = 15,
    m0: Annotated[float, Number(N_("highest mean drop"), slider=(-30, 0, 0.5), gray=True)] = -1,
    s0: Annotated[float, gray_levels(N_("least deviation of the drops"), 0, 30)] = 1,
    k: Annotated[float, Number(N_("deviations above the mean drop"), slider=(-3, 1, 0.05))] = -1,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Parker: a pixel is object if it lies unusually far below its brightest neighbor.

    With D that drop, and m_D and s_D its window mean and deviation: m_D ≤ m0, s_D ≥ s0 and
    D < m_D + k·s_D. This is the first half of Parker's method, and marks only the rim of a thick
    stroke. The original goes on to fill regions from those rims.

    Origin: Parker, "Gray level thresholding in badly illuminated images" (1991).

    Examples
    --------
    >>> binarize_parker([[200, 200, 50, 200, 200]], window=3).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    drop = patch.then(steepest_drop, reach=1)
    d, (m, s) = drop.pixels, drop.mean_and_deviation(window)
    busy, cutoff = (m <= patch.level(m0)) & (s >= patch.level(s0)), m + k * s
    patch.record(drop=d, mean=m, busy=busy, cutoff=cutoff)
    return busy & (d < cutoff)


def stretch(patch: Patch) -> Floats:
    """Yasuda's step 1: spread the whole image's levels over 0 to 255."""
    low, high = patch.scale.low, patch.scale.high
    return 255 * (patch.pixels - low) / (high - low or 1)


def smooth_flat_places(patch: Patch, t1: float) -> Floats:
    """Step 2: where the 8 neighbors are nearly alike, take their mean."""
    ring = patch.neighbors()
    return np.where(np.ptp(ring, axis=0) < t1, sum(ring) / 8, patch.pixels)


def stretch_locally(patch: Patch, window: int, t2: float) -> Floats:
    """Step 3: spread the levels from the window's minimum to its mean over 0 to 255."""
    f, m, low = patch.pixels, patch.mean(window), patch.minimum(window)
    spread = patch.maximum(window) - low
    paper = (spread < t2) | (f >= m) | (spread == 0)  # A flat window's mean may round upward.
    return np.where(paper, 255, 255 * (f - low) / np.where(paper, 1, m - low))


def _level(meaning: str) -> Number:
    """A level of the stretched image, which always spans 0 to 255 and needs no rescaling."""
    return Number(meaning, 0, slider=(0, 255, 1))


@local_method(reach=lambda values: 1 + values["window"] // 2 + 1, needs_extremes=True)
def binarize_yasuda(
    image: Image,
    *,
    window: Window = 15,
    t1: Annotated[float, _level(N_("range under which neighbors are smoothed"))] = 20,
    t2: Annotated[float, _level(N_("range under which a window is background"))] = 50,
    t3: Annotated[float, _level(N_("level under which a 3×3 block is object"))] = 128,
    t4: Annotated[float, _level(N_("spread over which a 3×3 block is object"))] = 200,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Yasuda: stretch, smooth, stretch locally, then mark what is dark or varies sharply.

    The last step looks at 3×3 blocks, and so thickens every stroke.

    Origin: Yasuda, Dubois and Huang, "Data compression for check processing machines" (1980).

    Examples
    --------
    >>> binarize_yasuda([[200, 200, 200, 50, 200, 200, 200]], window=3).astype(int)
    array([[0, 0, 1, 1, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    f1 = patch.then(stretch)
    f2 = f1.then(partial(smooth_flat_places, t1=t1), reach=1)
    f3 = f2.then(partial(stretch_locally, window=window, t2=t2), reach=window // 2)
    spread = np.sqrt(3) * f3.mean_and_deviation(3)[1]  # √(Σ(f₃ − mean)²/3), over 9 pixels.
    dark, sharp = f3.minimum(3) < t3, spread > t4
    patch.record(f1=f1.pixels, f2=f2.pixels, f3=f3.pixels, dark=dark, sharp=sharp)
    return dark | sharp
