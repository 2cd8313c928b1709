"""How close a mask is to the truth, in the measures of the document binarization contests."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from umbral.core.errors import warn
from umbral.messages import _

Mask = NDArray[np.bool_]

_WHITES = (1, 255, 65535)  # how "True" is stored in a mask of numbers


class Score(NamedTuple):
    """Six measures of a mask against the truth. The object is the positive class.

    Attributes
    ----------
    precision : float
        The fraction of the marked pixels that are object, from 0 to 1.
    recall : float
        The fraction of the object's pixels that are marked, from 0 to 1.
    f_measure : float
        The harmonic mean of the two, from 0 to 1.
    error : float
        The fraction of all pixels that are wrong.
    psnr : float
        −10·log₁₀(error), in decibels. Higher is better; a perfect mask has infinity.
    drd : float
        Distance-reciprocal distortion: how much the wrong pixels stand out. Lower is better.
    """

    precision: float
    recall: float
    f_measure: float
    error: float
    psnr: float
    drd: float

    def __repr__(self) -> str:
        measures = (f"{name}={value:.4g}" for name, value in self._asdict().items())
        return f"Score({', '.join(measures)})"


def score(mask: ArrayLike, truth: ArrayLike) -> Score:
    """Measure a mask against the true one.

    Parameters
    ----------
    mask, truth : array_like
        Two masks of one shape, True on the object. Zeros with 1, 255 or 65535 for the object
        also serve. NaN, infinite and hidden (masked) pixels are never object. Contest truths
        draw the ink *black*: pass ``truth == 0`` for those.

    Returns
    -------
    Score
        With ``precision``, ``recall``, ``f_measure``, ``error``, ``psnr`` and ``drd``.

    Notes
    -----
    A fraction of no pixels counts as 0, except that an empty mask of an empty truth is perfect.
    DRD is NaN unless the masks have two dimensions. It is infinite when there is distortion
    and no whole 8×8 block of the truth holds both colors.

    DRD comes from H. Lu, A. C. Kot and Y. Q. Shi, "Distance-reciprocal distortion measure for
    binary document images", IEEE Signal Processing Letters, 2004.

    Examples
    --------
    >>> result = score([1, 1, 1, 1, 0, 0, 0, 0], [1, 0, 0, 0, 0, 0, 0, 0])
    >>> result.precision, result.recall, result.f_measure, result.error
    (0.25, 1.0, 0.4, 0.375)
    """
    found, true = _as_mask(mask, "mask"), _as_mask(truth, "truth")
    if found.shape != true.shape:
        raise ValueError(
            _(
                "The mask has shape {shape} and the truth {true_shape}; they must be the same."
            ).format(shape=found.shape, true_shape=true.shape)
        )
    hits, marked, wanted = _count(found & true), _count(found), _count(true)
    error = (marked + wanted - 2 * hits) / true.size
    if error > 0.8 and 0 < marked < found.size and 0 < wanted < true.size:
        _warn_if_black_ink(mask=mask, truth=truth)

    def share(part: int, whole: int) -> float:
        return part / whole if whole else float(error == 0)

    return Score(
        precision=share(hits, marked),
        recall=share(hits, wanted),
        f_measure=share(2 * hits, marked + wanted),
        error=error,
        psnr=10 * math.log10(1 / error) if error else math.inf,
        drd=_drd(found, true) if true.ndim == 2 else math.nan,
    )


def _drd(mask: Mask, truth: Mask) -> float:
    """The distortion of all wrong pixels, for each 8×8 block of the truth that has any detail."""
    wrong = mask != truth
    height, width = truth.shape
    around = np.pad(truth.astype(np.int8), 2, constant_values=-1)  # outside is neither color
    weights = {(y, x): 1 / math.hypot(y, x) for y, x in product(range(-2, 3), repeat=2) if y or x}
    distortion = 0.0
    for (y, x), weight in weights.items():
        neighbor = around[2 + y : 2 + y + height, 2 + x : 2 + x + width]
        # A wrong pixel clashes with the neighbors that have the color that it should have had.
        distortion += weight * _count(wrong & (neighbor == truth))
    if distortion == 0:
        return 0.0
    blocks = _mixed_blocks(truth)
    return distortion / sum(weights.values()) / blocks if blocks else math.inf


def _mixed_blocks(truth: Mask) -> int:
    """Count the whole 8×8 blocks, tiled from the top left, that hold both colors."""
    rows, columns = truth.shape[0] // 8, truth.shape[1] // 8
    blocks = truth[: 8 * rows, : 8 * columns].reshape(rows, 8, columns, 8)
    return _count(blocks.any(axis=(1, 3)) & ~blocks.all(axis=(1, 3)))


def _count(mask: ArrayLike) -> int:
    return int(np.count_nonzero(mask))


def _as_mask(source: ArrayLike, name: str) -> Mask:
    """Return `source` as booleans, or say why it is not a mask."""
    values = np.asarray(np.ma.filled(source, 0) if np.ma.isMaskedArray(source) else source)
    if values.dtype.kind not in "biuf" or values.ndim == 0:
        got = f"ndarray[{values.dtype}]" if values.ndim else type(source).__name__
        raise TypeError(
            _(
                "The {name} must be an array of booleans or real numbers, not {got}. For a "
                "file, use umbral.read_image first."
            ).format(name=name, got=got)
        )
    if values.size == 0:
        raise ValueError(
            _("The {name} is empty: its shape is {shape}.").format(name=name, shape=values.shape)
        )
    if values.ndim == 3 and values.shape[-1] in (3, 4):
        raise ValueError(
            _(
                "The {name} has shape {shape}, which is a color picture. Convert it with "
                "umbral.to_gray first."
            ).format(name=name, shape=values.shape)
        )
    if values.dtype == bool:
        return values != 0
    marked = (values != 0) & np.isfinite(values)
    levels = values[marked]
    if levels.size and not (levels.min() == levels.max() and levels[0].item() in _WHITES):
        raise ValueError(
            _(
                "The {name} is not a mask: it holds gray levels such as {gray:g}. A mask holds "
                "False and True, 0 and 1, or 0 and 255. Threshold it first, as in `{name} < "
                "128` for dark objects, or use umbral.binarize."
            ).format(name=name, gray=_a_gray(levels))
        )
    return marked


def _a_gray(levels: NDArray) -> float:
    """One value to show as the reason why these nonzero levels are not those of a mask."""
    low, high = levels.min().item(), levels.max().item()
    return low if low not in _WHITES or high in _WHITES else high


def _warn_if_black_ink(**masks: ArrayLike) -> None:
    """A picture of a mask often draws the object black, and then nearly every pixel is wrong."""
    for name, source in masks.items():
        values = np.asarray(source)
        if values.dtype != bool and _count(values) > values.size / 2:
            warn(
                _(
                    "Nearly every pixel is wrong, and most of the {name} is white, which counts as "
                    "object. If its objects are drawn black, pass `{name} == 0`."
                ).format(name=name)
            )
