"""Lesson 09: Niblack on blank paper, Sauvola's formula and margin, and the integral image."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.teaching.checking import Answer, Function

_S = np.pad(np.array([[1, 2, 4], [8, 16, 32], [64, 128, 256]]).cumsum(0).cumsum(1), (1, 0))


def _box(s: NDArray[Any], top: int, left: int, bottom: int, right: int, sign: int = 1) -> Any:
    return s[bottom, right] - s[top, right] - s[bottom, left] + sign * s[top, left]


EXERCISES = {
    "9.1": Answer(
        42,
        "Half of a bell curve lies under its mean. The threshold is only 0.2 deviations lower.",
        [
            (0, "That would be ideal. But as the noise shrinks, s shrinks with it. Where is T?"),
            (2, "About 2% lie two whole deviations under the mean. Here k is only −0.2."),
            (16, "About 16% lie one whole deviation under the mean. Here k is only −0.2."),
            (58, "That is the share above the threshold. Object pixels are those below it."),
        ],
        "And it makes no difference how faint the noise is.",
    ),
    "9.2": Function(
        lambda m, s, k, r: m * (1 + k * (s / r - 1)),
        [(200, 0, 0.2, 128), (100, 128, 0.2, 128), (170, 60, 0.5, 128), (80, 10, 0.3, 64)],
        "Test your formula at both ends: s = 0 must give m·(1 − k), and s = r must give m.",
        [
            (
                lambda m, s, k, r: m * (1 + k * s / r),
                "In a flat window this T is the mean itself, and it only rises from there.",
            ),
            (
                lambda m, s, k, r: m * (1 - k * s / r),
                "Now the margin is widest in a busy window. It should be widest in a flat one.",
            ),
        ],
    ),
    "9.3": Answer(
        0.1,
        "With s = 0 the threshold is m·(1 − k). Set that equal to the pencil's level.",
        [
            (0.9, "That is the share of the paper's level that remains: 1 − k."),
            (20, "That is the margin in gray levels. k is a share of m."),
            (10, "Right as a percentage. Give k as a fraction."),
            (1 / 9, "The margin is a share of the mean, not of the pencil's level."),
        ],
        "So k is roughly the faintest contrast that Sauvola can see.",
        tolerance=0.004,
    ),
    "9.4": Function(
        _box,
        [(_S, 0, 0, 1, 1), (_S, 1, 0, 2, 3), (_S, 0, 1, 3, 2), (_S, 1, 1, 3, 3), (_S, 2, 1, 3, 2)],
        "Start from S[bottom, right], and take away what lies above and what lies to the left.",
        [
            (partial(_box, sign=0), "The corner above and to the left was taken away twice."),
            (partial(_box, sign=-1), "The top left corner must be given back, not taken."),
            (
                lambda s, top, left, bottom, right: s[bottom, right] - s[top, left],
                "That removes only the corner. The strips above and to the left are still in.",
            ),
        ],
        "Four look-ups, however large the box.",
    ),
}
