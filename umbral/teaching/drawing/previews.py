"""Screen-sized, 8-bit versions of pictures and masks."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from umbral._engine.blocks import map_blocks
from umbral._engine.image_stats import survey
from umbral.core.pixels import usable


def as_bytes(image: NDArray[Any]) -> NDArray[np.uint8]:
    """An 8-bit picture as it is; any other stretched from its lowest level to its highest."""
    if image.dtype == np.uint8 and not np.ma.isMaskedArray(image):
        return image
    found = survey(image)
    low, high = (0, found.data_range) if found.eight_bit_step() else (found.low, found.high)

    def stretch(block: NDArray[Any]) -> NDArray[Any]:
        values = np.where(usable(block), np.ma.getdata(block).astype(np.float64), low)
        return np.rint((values / 2 - low / 2) / (high / 2 - low / 2 or 1) * 255)

    return map_blocks(stretch, image, np.uint8)


def preview(image: NDArray[Any], side: int = 640) -> Image.Image:
    """Shrink to at most `side` pixels by averaging. A mask's object comes out black."""
    if image.ndim == 3 and image.dtype.kind == "f":
        pixels = np.rint(np.clip(image, 0, 1) * 255).astype(np.uint8)
    elif image.dtype == bool:
        pixels = (~np.ma.filled(image, False)).view(np.uint8) * np.uint8(255)
    else:
        pixels = as_bytes(image)
    return Image.fromarray(pixels).reduce(math.ceil(max(image.shape[:2]) / side))
