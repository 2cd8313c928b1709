"""The test masks of lesson 11b."""

import numpy as np

from umbral.core.pixels import Mask


def damaged_discs(seed: int) -> tuple[Mask, Mask]:
    """A mask of discs with holes, specks and bridges, and the mask of the discs alone."""
    random = np.random.RandomState(seed)
    y, x = np.ogrid[:160, :260]
    truth, bridges = np.zeros((2, 160, 260), bool)
    for row in (30, 80, 130):
        columns = 30 + 50 * np.arange(random.randint(3, 6))
        for column in columns:
            truth |= np.hypot(y - row, x - column) <= random.uniform(12, 18)
        start = random.choice(columns[:-1])
        bridges[row - 1 : row + 2, start : start + 50] = True
    return (truth | bridges) ^ (random.uniform(size=truth.shape) < 0.04), truth
