"""A test picture for color ranges."""

import numpy as np
from numpy.typing import NDArray
from skimage import draw

_GREEN, _YELLOW, _RED, _BLUE = (60, 170, 70), (215, 205, 50), (200, 50, 50), (40, 150, 210)


def colored_discs(seed: int) -> tuple[NDArray[np.uint8], NDArray[np.bool_]]:
    """Discs of four colors on a gray table that darkens to the right, and where the green are."""
    rng = np.random.RandomState(seed)
    rgb, truth = np.full((120, 240, 3), 190.0), np.zeros((120, 240), bool)
    for column in range(15, 240, 30):
        rows = rng.permutation([15, 45, 75, 105])
        for row, paint in zip(rows, [_GREEN, _YELLOW, _RED, _BLUE], strict=True):
            disc = draw.disk((row + rng.randint(-3, 4), column), rng.randint(8, 12))
            rgb[disc], truth[disc] = paint, paint == _GREEN
    lit = rgb * np.geomspace(1, 0.15, 240)[:, None] + rng.normal(0, 1.5, rgb.shape)
    return lit.round().clip(0, 255).astype(np.uint8), truth
