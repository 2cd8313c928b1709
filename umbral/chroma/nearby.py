"""The color that the screen, or the subject, would have where it cannot be seen."""

from typing import NamedTuple

import numpy as np

from umbral.chroma.pictures import Floats, Mask, empty, resize

CELL = 4  # Nearby colors change slowly, so they are kept for cells of this many pixels a side.


class Nearby(NamedTuple):
    """For each cell, the mean (3) and the covariance (3 × 3) of the known colors around it."""

    mean: Floats
    covariance: Floats


def fill(totals: Floats, weights: Floats) -> Floats:
    """Return ``totals / weights``, borrowing from ever farther away where the weights are 0.

    Halving the picture closes its smallest holes. So fill the half-size picture in the same
    way, enlarge it, and use it wherever this one has too little of its own.
    """
    own = totals / np.maximum(weights, 1e-12)
    rows, columns = weights.shape[:2]
    if rows == columns == 1:
        return own
    half = ((rows + 1) // 2, (columns + 1) // 2)
    borrowed = resize(fill(resize(totals, half), resize(weights, half)), (rows, columns))
    trust = np.minimum(4 * weights, 1)  # A cell that is a quarter known borrows nothing.
    return trust * own + (1 - trust) * borrowed


def nearby_colors(rgb: Floats, known: Mask, cell: int = CELL) -> Nearby:
    """Spread the colors of the `known` pixels over the whole frame.

    Examples
    --------
    >>> rgb = np.array([[[0, 1, 0], [1, 0, 0]]], np.float32)
    >>> nearby_colors(rgb, known=np.array([[True, False]]), cell=1).mean.tolist()
    [[[0.0, 1.0, 0.0], [0.0, 1.0, 0.0]]]
    """
    grid = (-(-rgb.shape[0] // cell), -(-rgb.shape[1] // cell))
    weights = known.astype(np.float32)
    seen = rgb * weights[..., None]
    pairs = list(zip(*np.triu_indices(3), strict=True))  # The six products of two channels.
    totals = empty((*grid, 9))
    totals[..., :3] = resize(seen, grid)
    for k, (i, j) in enumerate(pairs, start=3):
        totals[..., k] = resize(seen[..., i] * seen[..., j], grid)
    means = fill(totals, resize(weights, grid)[..., None])
    covariance = empty((*grid, 3, 3))
    for k, (i, j) in enumerate(pairs, start=3):
        covariance[..., i, j] = means[..., k] - means[..., i] * means[..., j]
        covariance[..., j, i] = covariance[..., i, j]
    return Nearby(means[..., :3], covariance)
