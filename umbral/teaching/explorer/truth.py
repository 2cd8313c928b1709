"""The true mask that a result is judged against."""

from typing import Any

import numpy as np

from umbral.core.pixels import Mask, usable
from umbral.files.read import read_picture
from umbral.teaching.drawing.arguments import as_picture, is_file
from umbral.teaching.explorer.source_image import SourceImage


def read_truth(source: Any, subject: SourceImage) -> tuple[Mask, bool]:
    """Return a truth, and whether it is known to be True on the object and not around it.

    An array is True or nonzero on the object. A file may have it in black or in white.
    """
    drawn = read_picture(source).pixels if is_file(source) else as_picture(source)
    if drawn.shape != subject.image.shape:
        sizes = [f"{width} × {height}" for height, width in (drawn.shape, subject.image.shape)]
        raise ValueError(f"The truth has {sizes[0]} pixels, but the picture has {sizes[1]}.")
    levels = np.where(usable(drawn), np.ma.getdata(drawn), np.float32(0))
    if not is_file(source):
        return levels != 0, True
    position = (levels - levels.min()) / (np.ptp(levels) or 1)
    between = np.abs(position - 0.5) < 0.25
    if between.sum() <= 0.2 * np.count_nonzero(position):  # JPEG or a soft brush leaves a few.
        return position > 0.5, False
    if np.mean(position == 0) < 0.2:
        raise ValueError("The truth is a gray picture. It should be black and white, or labels.")
    return position > 0, True


def object_of(white: Mask, subject: SourceImage, objects: str) -> Mask:
    """Of a truth's two colors, take the one that covers the darker, or the brighter, pixels."""
    known = usable(subject.image)
    sides = [np.ma.getdata(subject.image)[side & known] for side in (white, ~white)]
    if not all(side.size for side in sides):
        return np.zeros_like(white)
    white_is_darker = sides[0].mean(dtype=float) < sides[1].mean(dtype=float)
    return white if white_is_darker == (objects == "dark") else ~white
