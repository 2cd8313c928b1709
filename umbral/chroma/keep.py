"""A rough mask of what must stay, for the subjects that color alone cannot tell from the screen."""

import numpy as np
import scipy
from numpy.typing import ArrayLike

from umbral.chroma.alpha import project, reliability
from umbral.chroma.nearby import Nearby, nearby_colors
from umbral.chroma.pictures import Floats, Mask, Shape, blur, pick, resize
from umbral.chroma.trimap import shaded_screenness


def checked_keep(keep: ArrayLike, shape: Shape) -> Mask:
    """Read `keep` as a mask of this `shape`: true wherever it passes half of its highest value."""
    values = np.ma.filled(keep, 0) if np.ma.isMaskedArray(keep) else np.asarray(keep)
    if values.dtype.kind not in "buif":
        raise TypeError(
            f"keep must be an array that is True on what must stay, not {type(keep).__name__} "
            f"of type {values.dtype}. Load a painted mask with umbral.read_image."
        )
    if values.shape != shape[:2]:
        raise ValueError(
            f"keep must have one value for each pixel, shape {shape[:2]}, not {values.shape}."
        )
    if values.dtype.kind == "b":
        return values
    if not np.isfinite(values).all():
        raise ValueError("keep has NaN or infinite values. Give True or False for each pixel.")
    return values > max(values.max() / 2, 0)


def mistaken_for_screen(rgb: Floats, screen: Floats, is_screen: Mask, keep: Mask) -> Mask:
    """The patches of `is_screen` that lie largely in `keep`: clothes of the screen's color.

    Dull clothes pass for a shadow, and so join the screen. They are sought as a patch of their own.
    """
    dull = shaded_screenness(blur(rgb, 1), screen) < 0.85
    return _largely_in(keep, is_screen) | _largely_in(keep, is_screen & dull)


def _largely_in(keep: Mask, mask: Mask) -> Mask:
    patches, _ = scipy.ndimage.label(mask)
    sizes, inside = np.bincount(patches.ravel()), np.bincount(patches.ravel(), keep.ravel())
    return mask & (inside > 0.3 * sizes)[patches]


def grow(keep: Mask, rgb: Floats, is_screen: Mask, plate: Nearby) -> Mask:
    """Extend `keep` over the adjoining pixels of its own colors, so that it need only be rough."""
    seeds, free = keep & ~is_screen, ~keep & ~is_screen
    if not seeds.any():
        return keep
    kept = nearby_colors(rgb, seeds)
    maps = (plate.mean, kept.mean, reliability(plate, kept))
    alpha, _ = project(pick(rgb, free), *(pick(resize(part, rgb.shape), free) for part in maps))
    alike = keep.copy()
    alike[free] = alpha > 0.7
    grown = scipy.ndimage.binary_propagation(seeds, mask=alike)
    # The rim of what has grown is a blend, which the keyer reads for itself.
    return keep | scipy.ndimage.binary_erosion(grown, iterations=2, border_value=1)
