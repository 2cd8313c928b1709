"""How far a matte is from the truth: over the frame, along the edge, and in color."""

from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import ArrayLike, NDArray

from umbral.chroma.matte import Matte, over
from umbral.messages import _


class MatteErrors(NamedTuple):
    """Three mean absolute differences, each 0 for a perfect matte and at most 1."""

    frame: float  # In alpha.
    edge: float  # In alpha, within `edge_region`.
    color: float  # In RGB there, with both mattes laid over mid-gray.


def edge_region(true_alpha: ArrayLike) -> NDArray[np.bool_]:
    """The pixels within three steps (up, down or sideways) of one with fractional alpha.

    A truth with no fractional alpha has its outline widened instead, and one that has no
    outline either is all edge, so that the region is never empty.
    """
    alpha = np.asarray(true_alpha)
    edge = (alpha > 0) & (alpha < 1)
    if not edge.any():
        edge = (alpha > 0) & scipy.ndimage.binary_dilation(alpha == 0)
    return scipy.ndimage.binary_dilation(edge, iterations=3) if edge.any() else ~edge


def matte_errors(matte: Matte, truth: Matte) -> MatteErrors:
    """Compare a matte with the true one. Each needs an ``alpha`` and a ``foreground``."""
    ours, true = Matte.checked(matte), Matte.checked(truth)
    if ours.alpha.shape != true.alpha.shape:
        message = _("The matte has shape {ours}, but the truth has {true}.")
        raise ValueError(message.format(ours=ours.alpha.shape, true=true.alpha.shape))
    edge = edge_region(true.alpha)
    in_alpha = np.abs(ours.alpha - true.alpha)
    in_color = np.abs(over(ours, 0.5) - over(true, 0.5))
    return MatteErrors(
        float(in_alpha.mean()), float(in_alpha[edge].mean()), float(in_color[edge].mean())
    )
