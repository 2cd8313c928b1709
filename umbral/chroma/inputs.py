"""Checking a color picture, and reading it as floats from 0 to 1 however it was stored."""

import os
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from umbral._engine.image_stats import default_range, survey
from umbral.chroma.resampling import Floats, Mask, Shape, Tile, empty
from umbral.messages import _

OVERSHOOT = 0.25  # Noise and resampling push values a little past black and white.


class Stored(NamedTuple):
    """A checked picture, not copied: gray, RGB or RGBA along its third axis."""

    values: NDArray[Any]
    white: float
    eight_bit: bool

    def rgb(self, part: slice | Tile) -> Floats:
        """The colors of this part, with white wherever the picture is wholly transparent."""
        band = self.values[part]
        color = empty((*band.shape[:2], 3))
        for k in range(3):
            color[..., k] = self._scaled(band[..., k % band.shape[2]])
        if band.shape[2] == 4:
            color[band[..., 3] <= 0] = 1
        return color

    def opacity(self, part: slice | Tile) -> Floats:
        """The fourth channel of this part, or ones if there is none."""
        band = self.values[part]
        return self._scaled(band[..., 3]) if band.shape[2] == 4 else np.ones(band.shape[:2], "f4")

    def _scaled(self, values: NDArray[Any]) -> Floats:
        if values.dtype == np.uint8 and self.white == 255:
            return values / np.float32(255)
        fractions = (values.astype(np.float64) / self.white).clip(0, 1)
        return (np.rint(fractions * 255) / 255 if self.eight_bit else fractions).astype(np.float32)


def checked(picture: ArrayLike, name: str, *, plain_color: bool = False) -> Stored:
    """Find the scale of `picture`, or say what is wrong with the argument of this `name`."""
    values = _real_array(picture, name)
    if plain_color and values.shape in ((), (3,), (4,)):
        values = values.reshape(1, 1, -1)
    if values.ndim == 2:
        values = values[..., None]
    if values.ndim != 3 or values.shape[2] not in (1, 3, 4):
        message = _(
            "{name} must have the shape (H, W, 3) or (H, W, 4), not {shape}. "
            "If the channels come first, move them last with np.moveaxis(image, 0, -1)."
        )
        raise ValueError(message.format(name=name, shape=values.shape))
    found = survey(values)
    if found.missing:
        message = _("{name} has NaN, infinite or masked values. Replace them first.")
        raise ValueError(message.format(name=name))
    fractions = values.dtype.kind == "f" and found.high <= 1 + OVERSHOOT
    white = 1 if fractions else found.data_range
    if found.low < 0 and not fractions and not found.overshoots(white):
        white = default_range(0, found.high, fractions=False)
    if found.low < -OVERSHOOT * white:
        message = _("{name} goes down to {low:g}, but color needs a true zero: make black 0.")
        raise ValueError(message.format(name=name, low=found.low))
    return Stored(np.ma.getdata(values), white, found.eight_bit_step() is not None)


def checked_mask(mask: ArrayLike | None, name: str, shape: Shape) -> Mask:
    """Read a mask of this `shape`: true wherever it passes half of its highest value."""
    if mask is None:
        return np.broadcast_to(False, shape)
    values = np.ma.filled(_real_array(mask, name), 0)
    if values.shape != shape:
        message = _("{name} must have one value for each pixel, shape {shape}, not {found}.")
        raise ValueError(message.format(name=name, shape=shape, found=values.shape))
    if not np.isfinite(values).all():
        message = _("{name} has NaN, infinite or masked values. Replace them first.")
        raise ValueError(message.format(name=name))
    return values > max(values.max() / 2, 0)


def _real_array(picture: ArrayLike, name: str) -> NDArray[Any]:
    is_file = isinstance(picture, str | bytes | os.PathLike)
    if is_file or getattr(picture, "mode", "") in ("P", "PA", "LA", "CMYK", "HSV", "YCbCr", "LAB"):
        message = _("{name} must be an array. Load its file with umbral.read_image.")
        raise TypeError(message.format(name=name))
    try:
        values = picture if isinstance(picture, np.ma.MaskedArray) else np.asarray(picture)
    except ValueError:
        message = _("The rows of {name} must all have the same length.")
        raise ValueError(message.format(name=name)) from None
    if values.dtype.kind not in "buif":
        message = _("{name} must hold real numbers, not values of type {type}.")
        raise TypeError(message.format(name=name, type=values.dtype))
    if values.size == 0:
        message = _("{name} is empty: its shape is {shape}.")
        raise ValueError(message.format(name=name, shape=values.shape))
    with np.errstate(over="ignore"):
        return values.astype(np.float64) if values.dtype.itemsize > 8 else values
