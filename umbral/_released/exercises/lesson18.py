"""The exercises of lesson 18, by their released numbers."""

from typing import Any

import numpy as np
from skimage import filters

from umbral.course.other_tools.exercises import EXERCISES as PRESENT
from umbral.methods.otsu import threshold_otsu
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Goal,
    Mistake,
    in_parts,
)


def _gap(levels: Any) -> float:
    image = np.asarray(levels)
    if image.dtype.kind not in "uif" or not np.isin(image, range(256)).all():
        raise Mistake("Give whole levels from 0 to 255.")
    image = image.astype(np.uint8).reshape(1, -1)
    if image.min() == image.max():
        raise Mistake("Otsu needs at least two different levels.")
    return abs(threshold_otsu(image) - float(filters.threshold_otsu(image)))


EXERCISES: dict[str, Exercise] = {
    "18.1": PRESENT["imagej_range"],
    "18.2": Goal(
        _gap,
        "Levels between the two thresholds",
        "They differ by half the length of the run of tied thresholds. What makes that run long?",
        at_least=100,
        digits=1,
        praise="And yet the two masks are the same.",
    ),
    "18.3": PRESENT["niblack"],
    "18.4": PRESENT["sauvola"],
    "18.5": PRESENT["adaptive"],
    "18.6": in_parts(
        block_size=Answer(41, "blockSize is the side of the window, like ours."),
        C=Answer(-8, "Solve mean − C = mean + 8.", slips=[(8, "OpenCV subtracts C.")]),
        kind=Choice(
            ["THRESH_BINARY", "cv2.THRESH_BINARY"],
            {"THRESH_BINARY_INV": "That marks the pixels at or below the surface."},
        ),
    ),
    "18.7": PRESENT["fiji"],
    "18.8": PRESENT["report"],
}
