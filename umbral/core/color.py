"""From color to gray, and from transparent to opaque."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from umbral._engine.blocks import reduce_blocks
from umbral._engine.image_stats import RINGING
from umbral.core.pixels import Pixels, as_array, is_lazy, labeled_like, usable_values
from umbral.messages import _

BAND = 1 << 16  # Pixels converted at a time, so that the floats in between stay small.


def to_gray(rgb: ArrayLike) -> Pixels:
    """Convert a color picture to gray: 0.299 R + 0.587 G + 0.114 B, the luma of Rec. 601.

    Parameters
    ----------
    rgb : array_like, shape (H, W, 3) or (H, W, 4)
        A fourth channel is opacity, and white shows through. A gray picture, of shape (H, W)
        or (H, W, 1), comes back as a copy.

    Returns
    -------
    ndarray, shape (H, W)
        With the dtype and scale of the input. Integers are rounded to the nearest level.
        A Dask array stays lazy, and a DataArray keeps its coordinates.

    Examples
    --------
    >>> red, green, blue, clear = [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [0] * 4
    >>> to_gray([[red, green, blue, clear]]).tolist()
    [[76, 150, 29, 255]]
    """
    return labeled_like(rgb, _to_gray(_checked(rgb)))


def _to_gray(image: Pixels) -> Pixels:
    if image.ndim == 2 or image.shape[2] == 1:
        return (image if image.ndim == 2 else image[..., 0]).copy()
    convert = partial(_gray, white=white_level(image) if image.shape[2] == 4 else None)
    if is_lazy(image):
        meta = image._meta.reshape(0, 0)
        return image.rechunk({2: -1}).map_blocks(convert, drop_axis=2, dtype=image.dtype, meta=meta)
    return convert(image)


def over_white(image: NDArray[Any], white: float) -> NDArray[Any]:
    """Lay a picture over white and drop its last channel, an opacity from 0 to `white`."""

    def blend(band: NDArray[Any]) -> NDArray[Any]:
        color, alpha = band[..., :-1], (band[..., -1:].astype(float) / white).clip(0, 1)
        mixed = _stored_as(band.dtype, alpha * color + (1 - alpha) * white)
        return np.where(alpha == 1, color, mixed)

    height, width, channels = image.shape
    return _in_bands(blend, image, (height, width, channels - 1))


def _gray(image: NDArray[Any], white: float | None) -> NDArray[Any]:
    colors = np.ma.getdata(image)
    if white is not None:
        colors = over_white(colors, white)
    gray = _in_bands(_luma, colors, colors.shape[:2])
    if np.ma.isMaskedArray(image):
        return np.ma.array(gray, mask=np.ma.getmaskarray(image).any(axis=2))
    return gray


def _luma(band: NDArray[Any]) -> NDArray[Any]:
    red, green, blue = band[..., 0], band[..., 1], band[..., 2]
    r, g, b = red.astype(float), green.astype(float), blue.astype(float)
    luma = _stored_as(band.dtype, (299 * r + 587 * g + 114 * b) / 1000)
    return np.where((red == green) & (green == blue), green, luma)  # Gray stays exactly itself.


def _checked(rgb: ArrayLike) -> Pixels:
    image = as_array(rgb)
    if image.dtype.kind not in "buif":
        got = f"ndarray[{image.dtype}]" if image.ndim else type(rgb).__name__
        raise TypeError(_("to_gray needs an array of real numbers, not {got}.").format(got=got))
    if not (image.ndim == 2 or (image.ndim == 3 and image.shape[2] in (1, 3, 4))):
        raise ValueError(
            _(
                "to_gray needs the shape (H, W), (H, W, 3) or (H, W, 4), not {shape}. If the "
                "channels come first, move them last with np.moveaxis(image, 0, -1)."
            ).format(shape=image.shape)
        )
    if image.size == 0:
        raise ValueError(_("The image is empty: its shape is {shape}.").format(shape=image.shape))
    return image


def white_level(rgba: Pixels) -> float:
    """Find the value of white and of opaque: 1 for floats up to 1, else 255, 511, 1023, ..."""
    if rgba.dtype == np.uint8:
        return 255.0
    top = _highest(rgba)
    if rgba.dtype.kind in "bf" and top <= 1 + RINGING:
        return 1.0
    if rgba.dtype.kind == "f" and top <= 255 * (1 + RINGING):
        return 255.0
    white = max(255, 2 ** int(np.ceil(top)).bit_length() - 1)
    if rgba.dtype.kind in "ui" and rgba.itemsize <= 2 and _highest(rgba[..., -1]) != white:
        return float(np.iinfo(rgba.dtype).max)  # No opaque pixel confirms the smaller scale.
    return float(white)


def _highest(image: Pixels) -> Any:
    return reduce_blocks(lambda block: usable_values(block).max(initial=0), max, image)


def _stored_as(dtype: np.dtype[Any], values: NDArray[Any]) -> NDArray[Any]:
    if dtype.kind != "f":
        values = np.floor(values + 0.5)
    if dtype.kind in "ui" and dtype.itemsize == 8:  # The largest ones round up, out of range.
        values = np.minimum(values, np.nextafter(float(np.iinfo(dtype).max), 0))
    return values.astype(dtype)


def _in_bands(
    convert: Callable[[NDArray[Any]], NDArray[Any]], image: NDArray[Any], shape: tuple[int, ...]
) -> NDArray[Any]:
    result = np.empty(shape, image.dtype)
    rows = max(1, BAND // max(1, shape[1]))
    with np.errstate(invalid="ignore", over="ignore"):  # NaN and infinity pass through quietly.
        for top in range(0, shape[0], rows):
            result[top : top + rows] = convert(image[top : top + rows])
    return result
