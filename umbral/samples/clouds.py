"""Uniform discs on a cloudy background, with the exact truth of where the discs are."""

from numbers import Integral, Real

import numpy as np

from umbral.samples.pages import Page, _clouds, _require, _stretch

_SHAPE = (240, 320)
_DISC_LEVEL = 50
_DARKEST_CLOUD, _BRIGHTEST_CLOUD = 90, 240
_CELL = 80  # Each disc lies within a square of this side, so no two touch.


def cloudy_scene(seed: int = 0, *, discs: int = 7, noise: float = 8) -> Page:
    """Scatter discs of gray level 50 over clouds that run from 90 to 240.

    The objects are uniform and the background is not, which misleads Otsu's method.
    A seed gives the same scene on every machine.

    Parameters
    ----------
    seed : int
        Chooses the clouds, and the discs' places and sizes.
    discs : int
        How many, from 1 to 12. Each covers about 1% of the picture.
    noise : float
        The standard deviation of the noise on every pixel, in gray levels.

    Returns
    -------
    Page
        ``image``, of 240 by 320 pixels, and ``truth``, which is True on the discs.

    Examples
    --------
    >>> image, truth = cloudy_scene(1)
    >>> image.shape, round(image[truth].mean())
    ((240, 320), 50)
    """
    across = _SHAPE[1] // _CELL
    cells = across * (_SHAPE[0] // _CELL)
    _require(Integral, 0, 2**32 - 1, seed=seed)
    _require(Integral, 1, cells, discs=discs)
    _require(Real, 0, 255, noise=noise)
    sky, places, sensor = (np.random.RandomState([seed, stream]) for stream in range(3))

    clouds = _stretch(_clouds(sky, _SHAPE, 70) + 0.25 * _clouds(sky, _SHAPE, 22))
    scene = _DARKEST_CLOUD + (_BRIGHTEST_CLOUD - _DARKEST_CLOUD) * clouds
    y, x = np.ogrid[: _SHAPE[0], : _SHAPE[1]]
    truth = np.zeros(_SHAPE, bool)
    for cell in places.permutation(cells)[:discs]:
        radius = places.uniform(10, 21)
        corner = _CELL * np.array(divmod(cell, across))
        row, column = corner + places.uniform(radius + 2, _CELL - radius - 2, 2)
        truth |= np.hypot(y - row, x - column) <= radius
    scene = np.where(truth, _DISC_LEVEL, scene) + noise * sensor.standard_normal(_SHAPE)
    return Page(np.clip(np.rint(scene), 0, 255).astype(np.uint8), truth)
