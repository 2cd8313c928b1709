"""From a file's bands to the picture that a viewer shows, or to one band of it."""

import io
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.color import over_white, to_gray
from umbral.files.decoded import Page


def as_shown(page: Page, color: bool) -> NDArray[Any]:
    """Gray or RGB, upright, with white behind whatever is transparent."""
    pixels = page.bands[..., : page.colors]
    if page.colors == 4:
        pixels = _inks_to_rgb(pixels, page)
    if page.alpha is not None:
        alpha = page.bands[..., page.alpha, None]
        if not page.premultiplied:
            adjoining = page.colors < 4 and page.bands.shape[2] == page.colors + 1
            pixels = over_white(page.bands if adjoining else np.dstack([pixels, alpha]), page.white)
        elif page.colors < 4:  # Only the white is left to add. Thinned inks let it through anyway.
            pixels = np.minimum(pixels, alpha) + (pixels.dtype.type(page.white) - alpha)
    if not color:
        pixels = to_gray(pixels)
    elif pixels.shape[2] == 1:
        pixels = pixels.repeat(3, axis=2)
    if page.no_data is None:
        return _finished(pixels, None, page)
    # No-data in 8 bits is usually 0 or 255, which one band of a sound color often is too.
    combine = np.all if page.bands.itemsize == 1 else np.any
    hidden = combine(page.no_data[..., : page.colors], axis=2, keepdims=color)
    return _finished(pixels, np.broadcast_to(hidden, pixels.shape), page)


def one_band(page: Page, band: int) -> NDArray[Any]:
    """One band, upright and otherwise untouched."""
    hidden = None if page.no_data is None else page.no_data[..., band]
    return _finished(page.bands[..., band], hidden, page)


def alpha_looks_like_data(page: Page) -> bool:
    """A true opacity is solid over much of what it shows, or else even, or a smooth fade."""
    if page.alpha is None:
        return False
    alpha = page.bands[:: 1 + len(page.bands) // 256, :, page.alpha] / page.white
    if alpha.max() < 0.1:  # It hides the whole picture, if there is one.
        return bool(np.ptp(page.bands[..., : page.colors], axis=(0, 1)).any())
    seen = alpha[alpha > 0]
    if len(np.unique(seen)) <= 8:
        return False
    grainy = np.abs(np.diff(alpha, 2)) > 1.5 / 255
    if np.mean(seen >= 1) > 0.1:  # Data can saturate, but then much of the rest is grainy.
        between = (alpha > 0) & (alpha < 0.9)
        inside = between[:, :-2] & between[:, 1:-1] & between[:, 2:]
        return grainy.size > 2000 and inside.mean() > 0.3 and bool(grainy[inside].mean() > 0.4)
    if alpha.min() > 0.02 or alpha.max() < 0.95:  # It does not run from clear to opaque.
        return True
    return grainy.size > 2000 and bool(grainy.mean() > 0.25)


def _inks_to_rgb(cmyk: NDArray[Any], page: Page) -> NDArray[Any]:
    """Use the file's own profile if it has a usable one, and otherwise ideal inks."""
    if page.profile and cmyk.dtype == np.uint8:
        from PIL import Image, ImageCms

        with suppress(TypeError, OSError, ImageCms.PyCMSError):
            inks = Image.frombytes("CMYK", cmyk.shape[1::-1], cmyk.tobytes())
            press = ImageCms.ImageCmsProfile(io.BytesIO(page.profile))
            screen = ImageCms.createProfile("sRGB")
            return np.array(ImageCms.profileToProfile(inks, press, screen, outputMode="RGB"))
    rgb = np.empty_like(cmyk[..., :3])
    for top in range(0, len(cmyk), 256):
        paper = 1 - cmyk[top : top + 256] / np.float32(page.white)
        light = paper[..., :3] * paper[..., 3:] * page.white
        rgb[top : top + 256] = light if cmyk.dtype.kind == "f" else light.round()
    return rgb


def _finished(pixels: NDArray[Any], hidden: NDArray[np.bool_] | None, page: Page) -> NDArray[Any]:
    native = pixels.dtype.newbyteorder("=")
    pixels = np.require(_upright(pixels, page.orientation), native, ["C", "W"])
    if hidden is None or not hidden.any():
        return pixels
    return np.ma.masked_array(pixels, _upright(hidden, page.orientation).copy())


def _upright(pixels: NDArray[Any], orientation: object) -> NDArray[Any]:
    """Undo any of EXIF's eight orientations, by a transposition and two flips."""
    if orientation in (5, 6, 7, 8):
        pixels = pixels.swapaxes(0, 1)
    if orientation in (2, 3, 6, 7):
        pixels = pixels[:, ::-1]
    if orientation in (3, 4, 7, 8):
        pixels = pixels[::-1]
    return pixels
