"""Turning whatever a user passes into an array of gray pixels, or saying why it is not one."""

import io
import math
import os
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.messages import _

Pixels = Any  # A NumPy array, a masked array or a Dask array.
Image = Any  # One of those, a DataArray or nested lists. A result is of the same kind.
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Pillow modes whose numbers are palette entries, inks or the like, but look like gray or RGB.
_CODED_MODES = ("P", "PA", "LA", "La", "RGBa", "CMYK", "YCbCr", "LAB", "HSV")


def is_lazy(image: object) -> bool:
    """Tell whether `image` is a Dask array, without importing Dask to find out."""
    return isinstance(image, getattr(sys.modules.get("dask.array"), "Array", ()))


def is_labeled(image: object) -> bool:
    """Tell whether `image` is an xarray DataArray, without importing xarray to find out."""
    return isinstance(image, getattr(sys.modules.get("xarray"), "DataArray", ()))


def labeled_like(image: Any, result: Pixels) -> Pixels:
    """If `image` is a DataArray, give `result` its name, dimensions and coordinates.

    Attributes stay behind: the units and the fill value of an image are not those of its mask.
    """
    if not is_labeled(image):
        return result
    dims = image.dims[: result.ndim]  # A gray picture has lost the axis of the colors.
    coords = {name: c for name, c in image.coords.items() if set(c.dims) <= set(dims)}
    return type(image)(result if dims else result[0], coords, dims).rename(image.name)


def as_pixels(image: Any, mask: Any = None) -> Pixels:
    """Check that `image` holds gray pixels, and hide those where `mask` is False."""
    pixels = as_array(image)
    if pixels.dtype.kind == "O" and pixels.ndim == 0:
        if image is not None and image is not ...:
            message = _("Expected an array of pixels, not a {kind}.")
            raise TypeError(message.format(kind=type(image).__name__))
        what = "None" if image is None else "..."
        raise TypeError(_("Expected an array of pixels, not {what}.").format(what=what))
    if pixels.dtype.kind not in "buif":
        raise TypeError(
            _(
                "Pixels must be real numbers or booleans, but this {kind} holds values of type "
                "{dtype}."
            ).format(kind=type(image).__name__, dtype=pixels.dtype)
        )
    if pixels.size == 0:
        raise ValueError(_("The image is empty: its shape is {shape}.").format(shape=pixels.shape))
    if pixels.ndim == 3 and pixels.shape[-1] in (3, 4):
        raise ValueError(
            _(
                "Shape {shape} is that of a color image, and thresholds need gray. Convert it "
                "with umbral.to_gray(image)."
            ).format(shape=pixels.shape)
        )
    plain = np.float64 if pixels.dtype.itemsize > 8 else pixels.dtype.newbyteorder("=")
    if pixels.dtype != plain:
        with np.errstate(over="ignore"):
            pixels = pixels.astype(plain)
    if is_labeled(image) and is_labeled(mask) and set(mask.dims) == set(image.dims):
        mask = mask.transpose(*image.dims)
    if mask is not None:
        pixels = _hide(pixels, mask)
    return pixels.reshape(1) if pixels.ndim == 0 else pixels


def as_array(image: Any) -> Pixels:
    """Return the numbers of a gray or color picture. Hidden ones stay hidden, lazy ones lazy."""
    image = image.data if is_labeled(image) else image
    _refuse_lookalikes(image)
    if is_lazy(image):
        return image
    if np.ma.isMaskedArray(image):
        return np.ma.masked_array(np.asarray(image), np.ma.getmask(image))
    planes = isinstance(image, list | tuple) and any(map(np.ma.isMaskedArray, image))
    try:
        return np.ma.stack(image) if planes else np.asarray(image)
    except ValueError:
        raise ValueError(
            _(
                "The rows of an image must all have the same length. If these are counts and "
                "their levels, use umbral.Histogram(counts, levels)."
            )
        ) from None


def channel_advice(shape: tuple[int, ...]) -> str | None:
    """If one axis of this shape seems to hold channels, say so, and how to get gray."""
    if sum(n >= 8 for n in shape) < 2:  # Too small to be a picture.
        return None
    if len(shape) == 3 and shape[-1] == 2:
        return _(
            "Shape {shape} looks like gray and alpha, or two channels. Take image[..., 0]."
        ).format(shape=shape)
    if len(shape) == 3 and shape[0] in (3, 4):
        return _(
            "Shape {shape} looks like a color picture with its channels first. Convert it "
            "with umbral.to_gray(np.moveaxis(image, 0, -1))."
        ).format(shape=shape)
    if len(shape) == 4 and shape[-1] in (3, 4):
        return _(
            "Shape {shape} looks like several color pictures. Give each to umbral.to_gray."
        ).format(shape=shape)
    return None


def require_known_shape(pixels: Pixels) -> None:
    """Refuse a Dask array that does not yet know where its pixels lie."""
    if math.isnan(pixels.size):
        raise ValueError(
            _("The array's chunk sizes are unknown: call .compute_chunk_sizes() on it.")
        )


def usable(block: NDArray[Any]) -> Mask:
    """Mark the pixels that count: neither masked, nor NaN, nor infinite."""
    return np.isfinite(np.ma.getdata(block)) & ~np.ma.getmaskarray(block)


def holes_in(block: NDArray[Any]) -> Mask | None:
    """Mark the pixels that do not count, or return None if they all do."""
    if block.dtype.kind != "f" and not np.ma.isMaskedArray(block):
        return None
    valid = usable(block)
    return None if valid.all() else ~valid


def usable_values(block: NDArray[Any]) -> NDArray[Any]:
    """Return the pixels that count, as a flat array."""
    if block.dtype.kind != "f" and not np.ma.isMaskedArray(block):
        return block.ravel()
    return np.ma.getdata(block)[usable(block)]


def _refuse_lookalikes(image: Any) -> None:
    """Refuse what stands for a picture, but whose numbers are not its pixels."""
    upload = isinstance(image, memoryview) and image.ndim == image.itemsize == 1
    if upload or isinstance(image, str | bytes | bytearray | os.PathLike | io.IOBase):
        raise TypeError(
            _(
                "Expected an array of pixels, not a file or its name. Load the picture with "
                "umbral.read_image(...) first."
            )
        )
    if isinstance(image, tuple) and hasattr(image, "_fields"):
        kind, parts = type(image).__name__, ", ".join(f".{field}" for field in image._fields)
        raise TypeError(
            _("This {kind} holds more than pixels. Pass one of its parts: {parts}.").format(
                kind=kind, parts=parts
            )
        )
    if isinstance(mode := getattr(image, "mode", None), str) and mode in _CODED_MODES:
        raise ValueError(
            _(
                "The numbers in a Pillow image of mode {mode} are neither gray levels nor RGB. "
                'Use image.convert("RGBA"), or load the file with umbral.read_image(...).'
            ).format(mode=mode)
        )


def _hide(pixels: Pixels, mask: Any) -> Pixels:
    keep = as_array(mask)
    keep = keep if is_lazy(keep) else np.ma.filled(keep, False)
    require_known_shape(pixels)
    if keep.shape != pixels.shape:
        raise ValueError(
            _("mask has shape {shape}, but the image has shape {pixels_shape}.").format(
                shape=keep.shape, pixels_shape=pixels.shape
            )
        )
    if keep.dtype.kind not in "bui":
        raise TypeError(
            _("mask must be True on the pixels to use, not of type {dtype}.").format(
                dtype=keep.dtype
            )
        )
    if is_lazy(pixels):
        import dask.array as da

        return da.ma.masked_where(da.asarray(keep == 0).rechunk(pixels.chunks), pixels)
    return np.ma.masked_array(pixels, np.asarray(keep == 0))
