"""Checking a color picture, and reading it as floats from 0 to 1 however it was stored."""

import os
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from umbral._engine.blocks import Region
from umbral._engine.image_stats import default_range, survey
from umbral.chroma.pictures import Floats, empty

OVERSHOOT = 0.25  # Noise and resampling push values a little past black and white.


class Stored(NamedTuple):
    """A checked picture, not copied: gray, RGB or RGBA along its third axis."""

    values: NDArray[Any]
    white: float
    eight_bit: bool

    def rgb(self, part: slice | Region) -> Floats:
        """The colors of this part, with white wherever the picture is wholly transparent."""
        band = self.values[part]
        color = empty((*band.shape[:2], 3))
        for k in range(3):
            color[..., k] = self._scaled(band[..., k % band.shape[2]])
        if band.shape[2] == 4:
            color[band[..., 3] <= 0] = 1
        return color

    def opacity(self, part: slice | Region) -> Floats:
        """The fourth channel of this part, or ones if there is none."""
        band = self.values[part]
        return self._scaled(band[..., 3]) if band.shape[2] == 4 else np.ones(band.shape[:2], "f4")

    def _scaled(self, values: NDArray[Any]) -> Floats:
        if values.dtype == np.uint8 and self.white == 255:
            return values / np.float32(255)
        fractions = (values.astype(np.float64) / self.white).clip(0, 1)
        return (np.rint(fractions * 255) / 255 if self.eight_bit else fractions).astype(np.float32)


def checked(picture: ArrayLike, what: str, *, plain_color: bool = False) -> Stored:
    """Find the scale of `picture`, or say what is wrong with it, calling it `what`."""
    values = _real_array(picture, what)
    if plain_color and values.shape in ((), (3,), (4,)):
        values = values.reshape(1, 1, -1)
    if values.ndim == 2:
        values = values[..., None]
    if values.ndim != 3 or values.shape[2] not in (1, 3, 4):
        raise ValueError(
            f"The {what} must have the shape (H, W, 3) or (H, W, 4), not {values.shape}. "
            "If the channels come first, move them last with np.moveaxis(image, 0, -1)."
        )
    found = survey(values)
    if found.missing:
        raise ValueError(
            f"The {what} has {found.missing:,} NaN, infinite or masked values. "
            "Replace them first, with np.nan_to_num or the masked array's .filled."
        )
    fractions = values.dtype.kind == "f" and found.high <= 1 + OVERSHOOT
    white = 1 if fractions else found.data_range
    if found.low < 0 and not fractions and not found.overshoots(white):
        white = default_range(0, found.high, fractions=False)
    if found.low < -OVERSHOOT * white:
        raise ValueError(
            f"The {what} has values down to {found.low:g}, but color needs a true zero: "
            "shift and scale it so that black is 0."
        )
    eight_bit = found.eight_bit_step() is not None
    return Stored(np.ma.getdata(values), white, eight_bit)


def _real_array(picture: ArrayLike, what: str) -> NDArray[Any]:
    is_file = isinstance(picture, str | bytes | os.PathLike)
    if is_file or getattr(picture, "mode", "") in ("P", "PA", "LA", "CMYK", "HSV", "YCbCr", "LAB"):
        raise TypeError(
            f"The {what} must be an array of RGB values. "
            "Load its file with umbral.read_image(..., color=True)."
        )
    try:
        values = picture if isinstance(picture, np.ma.MaskedArray) else np.asarray(picture)
    except ValueError:
        raise ValueError(f"The rows of the {what} must all have the same length.") from None
    if values.dtype.kind not in "buif":
        raise TypeError(f"The {what} must hold real numbers, not values of type {values.dtype}.")
    if values.size == 0:
        raise ValueError(f"The {what} is empty: its shape is {values.shape}.")
    if values.dtype.itemsize > 8:
        with np.errstate(over="ignore"):
            return values.astype(np.float64)
    return values
