"""What every decoder hands back, and the checks that it makes before decoding."""

from typing import Any, NamedTuple

from numpy.typing import NDArray

MAX_PIXELS = 250_000_000
TOO_LARGE = f"over the limit of {MAX_PIXELS // 10**6} megapixels"


class Page(NamedTuple):
    """One decoded picture, in which larger numbers are brighter."""

    pixels: NDArray[Any]  # (H, W, channels): gray, gray and opacity, RGB or RGBA.
    white: float  # The value of white, and of opaque.
    pages: int  # How many the file holds.
    orientation: Any = 1  # The EXIF orientation that has yet to be applied.
    omitted: str = ""  # What else the page holds, if the user should be told.


class Refusal(ValueError):
    """A reason not to read a file that may well be sound."""


def check_size(width: int, height: int) -> None:
    """Refuse a picture for the size that its header declares."""
    if width * height > MAX_PIXELS:
        raise Refusal(f"it has {width:,} × {height:,} pixels, {TOO_LARGE}")
    if width < 1 or height < 1:
        raise Refusal("it has no pixels")


def check_page(page: int, pages: int) -> None:
    """Refuse a page that the file does not have."""
    if not 0 <= page < pages:
        allowed = "only page 0" if pages == 1 else f"{pages} pages, numbered 0 to {pages - 1}"
        raise Refusal(f"page {page} was asked for, but it has {allowed}")
