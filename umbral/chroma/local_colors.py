"""The color that the screen, or the subject, would have where it cannot be seen."""

from typing import NamedTuple

import numpy as np

from umbral.chroma.resampling import Floats, Mask, empty, resize

CELL = 4  # Local colors change slowly, so they are kept for cells of this many pixels a side.


class LocalColors(NamedTuple):
    """For each cell, the mean (3) and the covariance (3 × 3) of the known colors around it."""

    mean: Floats
    covariance: Floats


def fill(totals: Floats, weights: Floats) -> Floats:
    """Return ``totals / weights``, borrowing from ever farther away where the weights are 0.

    Halving the picture closes its smallest holes. So fill the half-size picture in the same
    way, enlarge it, and use it wherever this one has too little of its own (push-pull).
    """
    own = totals / np.maximum(weights, 1e-12)
    rows, columns = weights.shape[:2]
    if rows == columns == 1:
        return own
    half = ((rows + 1) // 2, (columns + 1) // 2)
    borrowed = resize(fill(resize(totals, half), resize(weights, half)), (rows, columns))
    trust = np.minimum(4 * weights, 1)  # A cell that is a quarter known borrows nothing.
    return trust * own + (1 - trust) * borrowed


def local_colors(rgb: Floats, known: Mask, cell: int = CELL) -> LocalColors:
    """Spread the colors of the `known` pixels over the whole frame."""
    grid = (-(-rgb.shape[0] // cell), -(-rgb.shape[1] // cell))
    seen = rgb * known[..., None]
    pairs = list(enumerate(zip(*np.triu_indices(3), strict=True), start=3))
    totals = empty((*grid, 9))  # The three channels, and their six products.
    totals[..., :3] = resize(seen, grid)
    for k, (i, j) in pairs:
        totals[..., k] = resize(seen[..., i] * seen[..., j], grid)
    means = fill(totals, resize(known, grid)[..., None])
    spread = empty((*grid, 3, 3))
    for k, (i, j) in pairs:
        spread[..., i, j] = spread[..., j, i] = means[..., k] - means[..., i] * means[..., j]
    return LocalColors(means[..., :3], spread)
