"""A matte, and laying it over a new background."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from umbral.chroma.inputs import Stored, checked
from umbral.chroma.resampling import Floats, Shape, Tile, resample, strips
from umbral.messages import _


class Matte(NamedTuple):
    """A subject cut from its screen. Both parts run from 0 to 1."""

    alpha: Floats  # (H, W): how much of each pixel the subject covers.
    foreground: Floats  # (H, W, 3): the subject's own color, not multiplied by alpha.

    @classmethod
    def checked(cls, matte: "Matte") -> "Matte":
        """Make a `Matte` of anything that has a valid ``alpha`` and ``foreground``."""
        if not (hasattr(matte, "alpha") and hasattr(matte, "foreground")):
            message = _("Expected a matte, as chroma_key returns, not {type}.")
            raise TypeError(message.format(type=type(matte).__name__))
        for name in cls._fields:
            part = np.asanyarray(getattr(matte, name))
            real = part.dtype.kind in "biuf" and part.size and not np.ma.is_masked(part)
            if not (real and part.min() >= -1e-6 and part.max() <= 1 + 1e-6):
                message = _("The matte's {name} must be a number between 0 and 1 at every pixel.")
                raise ValueError(message.format(name=name))
        alpha, color = np.asarray(matte.alpha, np.float32), np.asarray(matte.foreground, np.float32)
        if alpha.ndim != 2 or color.shape != (*alpha.shape, 3):
            message = _("A matte has the shapes (H, W) and (H, W, 3), not {alpha} and {color}.")
            raise ValueError(message.format(alpha=alpha.shape, color=color.shape))
        return cls(alpha, color)


def over(matte: Matte, background: Floats | float) -> Floats:
    """The compositing equation, α·F + (1 − α)·B."""
    alpha = matte.alpha[..., None]
    return alpha * matte.foreground + (1 - alpha) * background


def cover(background: Stored, shape: Shape, rows: slice = slice(None)) -> Floats:
    """Scale `background`, keeping its proportions, until it covers `shape`; crop the rest."""

    def read(part: Tile) -> Floats:
        return over(Matte(background.opacity(part), background.rgb(part)), 1)

    return resample(read, background.values.shape, shape, np.s_[rows, :], crop=True)


def composite(matte: Matte, background: ArrayLike) -> Floats:
    """Lay a keyed subject over a new background.

    Parameters
    ----------
    matte : Matte
        What `chroma_key` returned.
    background : array_like
        A color or gray picture of any size, which is scaled to cover the frame and cropped
        about its center; white shows through its transparency. Or one plain color, such as
        ``(255, 200, 0)`` or ``(1.0, 0.8, 0.0)``.

    Returns
    -------
    ndarray of float32, shape (H, W, 3)
        From 0 to 1, at the size of the matte.

    Examples
    --------
    >>> red = Matte(alpha=np.array([[1, 0.25]]), foreground=np.array([[[1, 0, 0]] * 2]))
    >>> composite(red, (0, 0, 255)).tolist()
    [[[1.0, 0.0, 0.0], [0.25, 0.0, 0.75]]]
    """
    alpha, foreground = Matte.checked(matte)
    behind = checked(background, "background", plain_color=True)
    result = np.empty(foreground.shape, np.float32)
    for rows in strips(result.shape):
        result[rows] = over(Matte(alpha[rows], foreground[rows]), cover(behind, alpha.shape, rows))
    return np.clip(result, 0, 1, out=result)
