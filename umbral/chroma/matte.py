"""A matte, and laying it over a new background."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from umbral.chroma.pictures import Floats, as_floats, resize, strips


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


def cover(background: Floats, shape: tuple[int, ...]) -> Floats:
    """Scale `background`, keeping its proportions, until it covers `shape`; crop the rest."""
    height, width = background.shape[:2]
    scale = min(height / shape[0], width / shape[1])
    top, left = max(0, height - scale * shape[0]) / 2, max(0, width - scale * shape[1]) / 2
    return resize(background, shape, (left, top, width - left, height - top))


def composite(matte: Matte, background: ArrayLike) -> Floats:
    """Lay a keyed subject over a new background."""
    matte = Matte.checked(matte)
    result = cover(as_floats(background, "background"), matte.alpha.shape)
    for rows in strips(result.shape):
        result[rows] = over(Matte(matte.alpha[rows], matte.foreground[rows]), result[rows])
    return np.clip(result, 0, 1, out=result)
