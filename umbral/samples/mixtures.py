"""Scenes whose two classes are exactly Gaussian, so that the best threshold is known."""

from numbers import Integral, Real

import numpy as np

from umbral.messages import _
from umbral.samples.pages import Page, _clouds, _require

_SHAPE = (240, 320)


def mixture_scene(
    seed: int = 0,
    *,
    share: float = 0.3,
    dark: tuple[float, float] = (80, 12),
    bright: tuple[float, float] = (160, 12),
) -> Page:
    """Draw dark blobs on a bright background, each class with Gaussian noise of its own.

    Parameters
    ----------
    seed : int
        Chooses the blobs and the noise.
    share : float
        The share of the pixels that lie in a blob, from 0 to 1.
    dark, bright : (float, float)
        Each class's mean and standard deviation. Levels beyond 0 and 255 are clipped.

    Returns
    -------
    Page
        ``image``, of 240 by 320 pixels, and ``truth``, which is True on the blobs.

    Examples
    --------
    >>> image, truth = mixture_scene(share=0.25, dark=(60, 5))
    >>> float(truth.mean()), round(image[truth].mean()), round(image[truth].std())
    (0.25, 60, 5)
    """
    _require(Integral, 0, 2**32 - 1, seed=seed)
    _require(Real, 0, 1, share=share)
    for name, pair in {"dark": dark, "bright": bright}.items():
        if np.shape(pair) != (2,):
            raise ValueError(
                _("{name} must be (mean, deviation), not {pair!r}.").format(name=name, pair=pair)
            )
        _require(Real, 0, 255, **{f"{name}'s mean": pair[0], f"{name}'s deviation": pair[1]})
    random = np.random.RandomState(seed)
    field = _clouds(random, _SHAPE, 36)
    truth = field < np.quantile(field, share) if share < 1 else np.ones(_SHAPE, bool)
    noise = random.standard_normal(_SHAPE)
    scene = np.where(truth, dark[0] + dark[1] * noise, bright[0] + bright[1] * noise)
    return Page(np.clip(np.rint(scene), 0, 255).astype(np.uint8), truth)
