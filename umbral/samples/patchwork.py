"""Dark blobs of one gray on a background of several materials, with the exact truth."""

from numbers import Integral, Real

import numpy as np

from umbral.samples.pages import Page, _clouds, _require

_SHAPE = (240, 320)


def patchwork_scene(
    seed: int = 0, *, share: float = 0.1, patches: int = 5, noise: float = 6
) -> Page:
    """Lay dark blobs of one gray over flat patches, each of a gray of its own.

    Each patch adds a hill to the histogram, so the widest valley is seldom the one beside the
    blobs. Their level lies between 30 and 100, and the darkest patch is 35 to 50 levels brighter.

    Parameters
    ----------
    seed : int
        Chooses the shapes, their levels and the noise.
    share : float
        The share of the pixels that lie in a blob, from 0 to 1.
    patches : int
        How many materials the background has, from 1 to 12.
    noise : float
        The standard deviation of the noise on every pixel, in gray levels.

    Returns
    -------
    Page
        ``image``, of 240 by 320 pixels, and ``truth``, which is True on the blobs.

    Examples
    --------
    >>> image, truth = patchwork_scene(share=0.25, patches=3, noise=0)
    >>> float(truth.mean()), len(np.unique(image[truth])), len(np.unique(image[~truth]))
    (0.25, 1, 3)
    """
    _require(Integral, 0, 2**32 - 1, seed=seed)
    _require(Real, 0, 1, share=share)
    _require(Integral, 1, 12, patches=patches)
    _require(Real, 0, 255, noise=noise)
    floor, blobs, sensor = (np.random.RandomState([seed, stream]) for stream in range(3))

    level = floor.uniform(30, 100)
    darkest = level + floor.uniform(35, 50)
    grays = np.append(darkest, floor.uniform(darkest, 235, patches - 1))
    y, x = np.ogrid[: _SHAPE[0], : _SHAPE[1]]
    centers = floor.uniform(size=(patches, 2)) * _SHAPE
    nearest = np.argmin([(y - row) ** 2 + (x - column) ** 2 for row, column in centers], axis=0)
    field = _clouds(blobs, _SHAPE, 36)
    truth = field < np.quantile(field, share) if share < 1 else np.ones(_SHAPE, bool)
    scene = np.where(truth, level, grays[nearest]) + noise * sensor.standard_normal(_SHAPE)
    return Page(np.clip(np.rint(scene), 0, 255).astype(np.uint8), truth)
