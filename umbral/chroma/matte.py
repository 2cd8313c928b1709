"""A matte, and laying it over a new background."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from umbral.chroma.inputs import Stored, checked
from umbral.chroma.pictures import Floats, Shape, resize_rows, strips


class Matte(NamedTuple):
    """A subject cut from its screen.

    Attributes
    ----------
    alpha : ndarray, shape (H, W)
        How much of each pixel the subject covers, from 0 to 1.
    foreground : ndarray, shape (H, W, 3)
        The subject's own color, from 0 to 1, not multiplied by alpha.
    """

    alpha: Floats
    foreground: Floats

    @classmethod
    def checked(cls, matte: "Matte") -> "Matte":
        """Make a `Matte` of anything that has a valid ``alpha`` and ``foreground``."""
        if not (hasattr(matte, "alpha") and hasattr(matte, "foreground")):
            raise TypeError(
                f"Expected a matte, with .alpha and .foreground, not {type(matte).__name__}. "
                "Make one with chroma_key(photograph)."
            )
        parts = {"alpha": matte.alpha, "foreground": matte.foreground}
        for name, part in parts.items():
            values = np.asarray(part)
            if values.dtype.kind not in "biuf" or values.size == 0 or np.ma.is_masked(part):
                raise ValueError(f"The matte's {name} must hold a real number for every pixel.")
            if not (values.min() >= -1e-6 and values.max() <= 1 + 1e-6):
                raise ValueError(
                    f"The matte's {name} must lie between 0 and 1, "
                    f"but runs from {float(values.min()):g} to {float(values.max()):g}."
                )
        alpha, foreground = (np.asarray(part, np.float32) for part in parts.values())
        if alpha.ndim != 2 or foreground.shape != (*alpha.shape, 3):
            raise ValueError(
                "A matte has an alpha of shape (H, W) and a foreground of shape (H, W, 3), "
                f"not {alpha.shape} and {foreground.shape}."
            )
        return cls(alpha, foreground)


def over(matte: Matte, background: Floats | float) -> Floats:
    """The compositing equation, α·F + (1 − α)·B."""
    alpha = matte.alpha[..., None]
    return alpha * matte.foreground + (1 - alpha) * background


def cover(background: Stored, shape: Shape, rows: slice = slice(None)) -> Floats:
    """Scale `background`, keeping its proportions, until it covers `shape`; crop the rest."""

    def read(band: slice) -> Floats:
        return over(Matte(background.opacity(band), background.rgb(band)), 1)

    height, width = background.values.shape[:2]
    scale = min(height / shape[0], width / shape[1])
    top, left = max(0, height - scale * shape[0]) / 2, max(0, width - scale * shape[1]) / 2
    return resize_rows(read, (left, top, width - left, height - top), shape, rows)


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
