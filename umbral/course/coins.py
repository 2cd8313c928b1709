"""A ground truth for scikit-image's ``coins`` photograph, the problem that the core lessons share.

The truth is model-labelled. Each coin is an ellipse, fitted to the steepest fall of brightness
along rays from its center. The coins are not exact ellipses, so an outline is off by up to about
three pixels in places, and a difference of 0.01 between two scores near 1 means little.
"""

import numpy as np
from numpy.typing import NDArray
from skimage.draw import ellipse

_SHAPE = (303, 384)
# Center row, center column, vertical radius and horizontal radius, in pixels.
_COINS = (
    (43.5, 334.6, 28.0, 29.6),
    (50.7, 155.3, 22.4, 23.4),
    (51.0, 215.2, 21.9, 23.7),
    (52.4, 276.1, 19.1, 20.2),
    (54.5, 44.0, 19.4, 22.0),
    (56.2, 100.1, 17.8, 19.7),
    (118.9, 270.6, 24.1, 25.4),
    (124.4, 44.7, 20.4, 20.2),
    (124.1, 205.8, 19.4, 20.5),
    (124.3, 336.2, 19.3, 19.3),
    (125.8, 102.5, 18.8, 19.0),
    (127.2, 153.6, 17.5, 19.6),
    (186.7, 347.0, 31.1, 32.2),
    (193.0, 212.4, 23.2, 23.9),
    (194.4, 273.1, 22.4, 22.6),
    (195.6, 101.7, 21.2, 22.0),
    (197.0, 43.4, 19.3, 18.5),
    (197.8, 154.1, 18.9, 19.4),
    (259.9, 45.8, 27.6, 28.1),
    (261.1, 172.3, 25.7, 29.0),
    (263.4, 300.5, 24.6, 25.2),
    (263.3, 244.1, 23.5, 24.3),
    (265.6, 113.8, 21.2, 21.4),
    (267.8, 358.1, 20.7, 22.8),
)


def true_mask() -> NDArray[np.bool_]:
    """Return the mask of the 24 coins in ``skimage.data.coins()``: True on a coin."""
    mask = np.zeros(_SHAPE, dtype=bool)
    for coin in _COINS:
        mask[ellipse(*coin, shape=_SHAPE)] = True
    return mask
