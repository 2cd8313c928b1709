"""The color that the screen, or the subject, would have where it cannot be seen."""

from typing import NamedTuple

import numpy as np

from umbral.chroma.pictures import Floats, Mask, resize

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
    weights = known[..., None].astype(np.float32)
    seen = rgb * weights
    i, j = np.triu_indices(3)  # The six different products of two channels.
    totals = np.dstack([resize(seen, grid), resize(seen[..., i] * seen[..., j], grid)])
    mean, products = np.split(fill(totals, resize(weights, grid)), [3], axis=2)
    covariance = np.empty((*grid, 3, 3), np.float32)
    covariance[..., i, j] = covariance[..., j, i] = products - mean[..., i] * mean[..., j]
    return Nearby(mean, covariance)
