"""A mask as the eye can judge it: alone, over its picture, or against a truth."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from umbral.core.pixels import Mask, usable, usable_values
from umbral.messages import N_
from umbral.teaching.drawing.previews import as_bytes
from umbral.teaching.drawing.style import BLUE, GRAY, RED, encode

Size = tuple[int, int]
_TINT = "#008CFF"  # Vivid enough to tell on black ink as on a white nucleus.

# Each view, and how to read it.
VIEWS = [N_("mask"), N_("outline"), N_("tint"), N_("errors")]
LEGENDS = {
    "mask": N_("Result: black = foreground."),
    "outline": N_("Result: orange line = the foreground's edge."),
    "tint": N_("Result: blue tint = foreground."),
    "errors": N_("Result: orange = false positive, blue = missed, gray = found."),
}


def for_the_eye(image: NDArray[Any]) -> tuple[NDArray[np.uint8], tuple[float, float] | None]:
    """An 8-bit copy, and if it was deep or dim, the levels that became black and white."""
    step = 1 + int(np.sqrt(image.size / 2**20))
    values = usable_values(image[::step, ::step])
    if not values.size or image.dtype == bool:
        return as_bytes(np.ma.filled(image, 0).astype(np.float32)), None
    low, high = np.quantile(values, [0.0005, 0.9995], method="nearest").tolist()
    whole_scale = image.dtype == np.uint8 or (image.dtype.kind == "f" and 0 <= low <= high <= 1)
    white = 255 if image.dtype == np.uint8 else 1
    if whole_scale and high >= white / 2:
        low, high, span = 0, white, None
    elif low == high:
        return as_bytes(image), None
    else:
        span = low, high
    if type(image) is np.ndarray and image.dtype == np.uint8 and not span:
        return image, None
    shown = np.empty(image.shape, np.uint8)
    for top in range(0, len(image), 256):
        strip = image[top : top + 256]
        levels = np.where(usable(strip), np.ma.getdata(strip), low).astype(float).clip(low, high)
        shown[top : top + 256] = np.rint((levels / 2 - low / 2) / (high / 2 - low / 2) * 255)
    return shown, span


def fitted(pixels: NDArray[np.uint8], size: Size) -> Image.Image:
    """Enlarge with square pixels, or shrink by averaging, so that every pixel has its say."""
    picture = Image.fromarray(pixels)
    if size[0] >= picture.width and size[1] >= picture.height:
        return picture.resize(size, Image.Resampling.NEAREST)
    return picture.resize(size, Image.Resampling.HAMMING, reducing_gap=1)


def draw(view: str, mask: Mask, behind: Image.Image, truth: Mask | None) -> Image.Image:
    """Draw the part of a mask that is in sight, at the size of the picture `behind` it."""

    def cover(marked: Mask, opacity: int = 255) -> Image.Image:
        return fitted(marked.view(np.uint8) * np.uint8(opacity), behind.size)

    if view == "errors" and truth is not None:
        picture = Image.new("RGB", behind.size, "white")
        layers = [(GRAY, cover(mask & truth))]
        for color, wrong in [(BLUE, truth & ~mask), (RED, mask & ~truth)]:
            layers.append((color, cover(wrong).point(_EMPHASIS)))
    elif view == "tint":
        picture, layers = behind.convert("RGB"), [(_TINT, cover(mask, 150))]
    elif view == "outline":
        # Enlarged, the line is drawn at the screen's pixels, so that it hides none of the object.
        edge = _edge(np.asarray(cover(mask)) > 0 if behind.width > mask.shape[1] else mask)
        picture, layers = behind.convert("RGB"), [(RED, cover(edge).point(_EMPHASIS))]
    elif behind.width >= mask.shape[1]:  # One bit a pixel is the quickest to send.
        return Image.fromarray(~mask).resize(behind.size, Image.Resampling.NEAREST)
    else:
        return fitted(mask.view(np.uint8) - np.uint8(1), behind.size)  # False wraps to white.
    for color, where in layers:
        picture.paste(color, mask=where)
    return picture


def as_file(picture: Image.Image, exact: bool) -> tuple[bytes, str]:
    """The bytes for a browser, and their format. An overview can afford JPEG, which is quicker."""
    if exact:
        return encode(picture, "PNG", compress_level=1), "png"
    return encode(picture, "JPEG", quality=92, subsampling=0), "jpeg"


def _edge(mask: Mask) -> Mask:
    """The object's pixels that touch the background."""
    around = np.pad(mask, 1, mode="edge")
    return mask & ~(around[:-2, 1:-1] & around[2:, 1:-1] & around[1:-1, :-2] & around[1:-1, 2:])


_EMPHASIS = [round(255 * (n / 255) ** 0.5) for n in range(256)]  # Thin marks survive shrinking.
