"""The judges of lesson 17's exercises."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from umbral.teaching.checking import Answer, Exercise, Function


def _marks(errors: Sequence[float], goal: float, limit: float, out_of: float) -> float:
    return _uncapped([min(error, limit) for error in errors], goal, limit, out_of)


def _uncapped(errors: Sequence[float], goal: float, limit: float, out_of: float) -> float:
    return float(np.interp(np.mean(errors), [goal, limit], [out_of, 0]))


def _unbounded(errors: Sequence[float], goal: float, limit: float, out_of: float) -> float:
    return float(out_of * (limit - np.minimum(errors, limit).mean()) / (limit - goal))


def _wrapping(image: NDArray[np.generic]) -> NDArray[np.floating]:
    return (image[..., 1] - np.maximum(image[..., 0], image[..., 2])) / 255


def _greenness(image: NDArray[np.uint8]) -> NDArray[np.floating]:
    return _wrapping(image.astype(float))


EXERCISES: dict[str, Exercise] = {
    "17.1": Answer(
        "cat",
        'Name one of "astronaut", "coffee", "cat" and "motorcycle". Look at the top left of each.',
        slips=[("astronaut", "She reaches the bottom of the frame. What reaches the top?")],
        praise="The subject can be anywhere, so let the whole picture vote.",
    ),
    "17.2": Answer(
        0.3,
        "Round each mixed pixel to 0 or 1, and average the distances that you moved them.",
        slips=[
            (1.3 / 8, "That averages over all eight pixels. Only some of them are mixed."),
            (1.3 / 6, "Is a pixel with alpha 0.05 or 0.95 mixed?"),
            (1.2, "That is the sum. The error is a mean."),
        ],
        praise="No threshold, however well chosen, does better.",
        tolerance=0.004,
    ),
    "17.3": Function(
        _marks,
        [
            ([0.25], 0.2, 0.3, 10),
            ([0.28, 0.26], 0.2, 0.3, 20),
            ([0.1], 0.2, 0.3, 10),
            ([0.5], 0.2, 0.3, 10),
            ([0.2, 0.2, 0.9], 0.2, 0.3, 15),
            ([0.01, 0.13, 0.7], 0.05, 0.15, 15),
        ],
        "Cap, average, then ask what share of the way from the limit to the goal you have come.",
        slips=[
            (_uncapped, "Cap each scene's error at the limit before you take the mean."),
            (_unbounded, "Beating the goal earns all the marks, and no more."),
        ],
    ),
    "17.4": Function(
        _greenness,
        [
            (np.array([[[40, 200, 60]]], np.uint8),),
            (np.array([[[220, 110, 50]]], np.uint8),),
            (np.array([[[90, 90, 90], [0, 255, 0], [20, 60, 210]]], np.uint8),),
        ],
        "The result should run from -1 to 1, and be negative on an orange suit.",
        slips=[(_wrapping, "A uint8 cannot be negative. When does the division by 255 happen?")],
        tolerance=1e-6,
    ),
}
