"""What every decoder hands back, and the checks that it makes before decoding."""

import math
import os
import threading
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral.messages import _

MAX_PIXELS = 250_000_000

# Held while Pillow has our settings, or a decoder is being imported. A fork waits for it.
LOCK = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=LOCK.acquire, after_in_parent=LOCK.release, after_in_child=LOCK.release
    )


class Page(NamedTuple):
    """One decoded picture, with what is needed to show it."""

    bands: NDArray[Any]  # (H, W, channels), the colors first.
    white: float  # The value of white, of full ink, and of opaque.
    colors: int  # 1 for gray, 3 for RGB, 4 for CMYK.
    alpha: int | None = None  # The band that is labeled as opacity.
    premultiplied: bool = False  # Whether the colors have been multiplied by it.
    profile: bytes | None = None  # The ICC profile.
    no_data: NDArray[np.bool_] | None = None  # Shaped like `bands`.
    orientation: Any = 1  # The EXIF orientation that has yet to be applied.
    dpi: tuple[float, float] | None = None  # Across and down.
    note: str = ""  # What the user should be told.


class Pages(NamedTuple):
    """An open file, whose pages are decoded one at a time."""

    decode: Callable[[int], Page]
    length: int = 1
    planes: int = 1  # How many channels there are, if each is stored as a page.
    truncated: bool = False  # Whether further pages have been lost.


class Refusal(ValueError):
    """A reason not to read a file, in whole sentences."""


class Truncated(ValueError):
    """Part of the picture is missing, and its decoder would not say so."""


def too_large() -> Refusal:
    """The refusal of a picture that might not fit in memory."""
    return Refusal(_("It is over the limit of {n} megapixels.").format(n=MAX_PIXELS // 10**6))


def check_size(width: int, height: int) -> None:
    """Refuse a picture for the size that its header declares."""
    if width * height > MAX_PIXELS:
        raise too_large()
    if width < 1 or height < 1:
        raise Refusal(_("It has no pixels."))


def check_page(n: int, count: int) -> None:
    """Refuse a page that the file does not have."""
    if not 0 <= n < count:
        text = _("There is no page {n} in its {count} pages, numbered 0 to {last}.")
        text = text if count > 1 else _("It has only page 0.")
        raise Refusal(text.format(n=n, count=count, last=count - 1))


def check_channel(n: int, count: int) -> None:
    """Refuse a channel that the file does not have."""
    if not 0 <= n < count:
        text = _("There is no channel {n} in its {count} channels, numbered 0 to {last}.")
        text = text if count > 1 else _("It has only channel 0.")
        raise Refusal(text.format(n=n, count=count, last=count - 1))


def plain(bands: NDArray[Any], white: float, inks: bool = False) -> Page:
    """A gray, RGB or CMYK picture, in which one further band is opacity."""
    bands = np.atleast_3d(bands)
    colors = 4 if inks else 3 if bands.shape[2] >= 3 else 1
    return Page(bands, white, colors, colors if bands.shape[2] == colors + 1 else None)


def stated_dpi(pair: Any, scale: float = 1) -> tuple[float, float] | None:
    """A resolution, unless it is missing or a placeholder such as 0 or 1."""
    try:
        across, down = (float(value) * scale for value in pair)
    except (TypeError, ValueError, ZeroDivisionError):
        return None
    if not (3 < across < 1e7 and 3 < down < 1e7):
        return None
    return _whole(across), _whole(down)


def to_255(values: NDArray[Any], bits: int) -> NDArray[np.uint8]:
    """Stretch numbers of any depth to 8 bits."""
    levels = np.linspace(0, 255, 2**bits).round().astype(np.uint8)
    return levels[values.view(np.uint8) if values.dtype == bool else values]


def _whole(dpi: float) -> float:
    """PNG counts whole pixels to the meter, which turns 300 into 299.9994."""
    return round(dpi) if math.isclose(dpi, round(dpi), abs_tol=0.013) else round(dpi, 3)
