"""From color to gray, and from transparent to opaque."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

BAND = 1 << 16  # Pixels converted at a time, so that the floats in between stay small.


def to_gray(rgb: ArrayLike) -> NDArray[Any]:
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

    Examples
    --------
    >>> red, green, blue, clear = [255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 255, 255], [0] * 4
    >>> to_gray([[red, green, blue, clear]]).tolist()
    [[76, 150, 29, 255]]
    """
    image = _checked(rgb)
    if image.ndim == 2 or image.shape[2] == 1:
        return image.reshape(image.shape[:2]).copy()
    colors = np.ma.getdata(image)
    if colors.shape[2] == 4:
        colors = over_white(colors, white_level(image))
    gray = _in_bands(_luma, colors, colors.shape[:2])
    if np.ma.isMaskedArray(image):
        return np.ma.array(gray, mask=np.ma.getmaskarray(image).any(axis=2))
    return gray


def over_white(image: NDArray[Any], white: float) -> NDArray[Any]:
    """Lay a picture over white and drop its last channel, an opacity from 0 to `white`."""

    def blend(band: NDArray[Any]) -> NDArray[Any]:
        color, alpha = band[..., :-1], band[..., -1:].astype(float) / white
        mixed = _stored_as(band.dtype, alpha * color + (1 - alpha) * white)
        return np.where(alpha == 1, color, mixed)

    height, width, channels = image.shape
    return _in_bands(blend, image, (height, width, channels - 1))


def _luma(band: NDArray[Any]) -> NDArray[Any]:
    red, green, blue = band[..., 0], band[..., 1], band[..., 2]
    r, g, b = red.astype(float), green.astype(float), blue.astype(float)
    luma = _stored_as(band.dtype, (299 * r + 587 * g + 114 * b) / 1000)
    return np.where((red == green) & (green == blue), green, luma)  # Gray stays exactly itself.


def _checked(rgb: ArrayLike) -> NDArray[Any]:
    image = np.asanyarray(rgb)
    if image.dtype.kind not in "buif":
        got = f"an array of {image.dtype}" if image.ndim else type(rgb).__name__
        raise TypeError(
            f"to_gray needs an array of real numbers, not {got}. For a file, use read_image."
        )
    if not (image.ndim == 2 or (image.ndim == 3 and image.shape[2] in (1, 3, 4))):
        raise ValueError(
            f"to_gray needs the shape (H, W), (H, W, 3) or (H, W, 4), not {image.shape}. "
            "If the channels come first, move them last with np.moveaxis(image, 0, -1)."
        )
    if image.size == 0:
        raise ValueError(f"The image is empty: its shape is {image.shape}.")
    return image


def white_level(rgba: NDArray[Any]) -> float:
    """Find the value of white and of opaque: 1 for floats up to 1, else 255, 511, 1023, ..."""
    values = np.ma.getdata(rgba)
    usable = np.isfinite(values) if values.dtype.kind == "f" else np.True_
    top = values.max(initial=0, where=usable & ~np.ma.getmask(rgba))
    if values.dtype.kind in "bf" and top <= 1:
        return 1.0
    white = max(255, 2 ** int(np.ceil(top)).bit_length() - 1)
    if values.dtype.kind in "ui" and values.itemsize <= 2 and values[..., -1].max() != white:
        return float(np.iinfo(values.dtype).max)  # No opaque pixel confirms the smaller scale.
    return float(white)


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
    rows = max(1, BAND // shape[1])
    with np.errstate(invalid="ignore", over="ignore"):  # NaN and infinity pass through quietly.
        for top in range(0, shape[0], rows):
            result[top : top + rows] = convert(image[top : top + rows])
    return result
