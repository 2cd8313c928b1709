"""Lesson 10: the median's limit, White's bias, and Bernsen's two tests."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from umbral.course.contrast import exercises as contrast
from umbral.teaching.checking import Answer, Function


def _reversed_test(pixel: float, low: float, high: float, contrast: float) -> bool:
    return high - low < contrast and pixel <= (high + low) / 2


def _along(
    line: Sequence[float],
    n: int,
    percent: float,
    seen: Callable[[int, int], tuple[int, int]] = lambda x, n: (x - n + 1, x + 1),
) -> list[bool]:
    """Wellner's rule on a scan line. `seen` gives the start and the end of the pixels averaged."""
    spans = (seen(x, n) for x in range(len(line)))
    means = [np.mean(line[max(start, 0) : stop] or line[:1]) for start, stop in spans]
    return [bool(i <= m * (1 - percent / 100)) for i, m in zip(line, means, strict=True)]


EXERCISES = {
    "10.1": contrast.EXERCISES["widest_stroke"],
    "10.2": contrast.EXERCISES["percent"],
    "10.3": Function(
        lambda pixel, low, high, contrast: high - low >= contrast and pixel <= (high + low) / 2,
        [
            (50, 50, 200, 60),
            (197, 197, 203, 60),
            (190, 50, 200, 60),
            (100, 100, 160, 60),
            (125, 50, 200, 60),
            (20, 20, 50, 15),
        ],
        "An object pixel needs both: a range of at least `contrast`, and I ≤ the halfway level.",
        [
            (
                _reversed_test,
                "Which windows does this version agree to split: the busy ones or the flat ones?",
            ),
            (
                lambda i, low, high, c: high - low > c and i <= (high + low) / 2,
                "Nearly. A range of exactly `contrast` is enough.",
            ),
            (
                lambda i, low, high, c: i <= (high + low) / 2,
                "With no test of the range, a blank window's noise is split too.",
            ),
        ],
        starter=_reversed_test,
    ),
    "10.4": contrast.EXERCISES["one_outlier"],
    "10.5": Answer(
        100 * (1 - 0.5 ** (1 / 2.2)),
        "The line's level is the paper's times 0.5 to the power 1/2.2. How much is missing?",
        [
            (50, "That is the share of light. The levels are the light to the power 1/2.2."),
            (73, "That much of the paper's level remains. How much is missing?"),
            (78.2, "That takes the power 2.2, which turns levels into light. Go the other way."),
            (22.7, "The 1/2.2 is a power, not a factor."),
        ],
        "Half the light is only about a quarter of the level.",
        tolerance=0.6,
        unit="percent",
    ),
    "10.6": Function(
        _along,
        [
            ([200, 200, 50, 200], 3, 15),
            ([200, 110, 200], 4, 15),
            ([200, 200, 200, 80, 80, 80, 80, 200], 3, 15),
            ([100, 100, 80, 100, 20, 50], 2, 15),
            ([100, 60, 100], 2, 25),
        ],
        "For pixel x, average line[max(0, x - n + 1) : x + 1], and compare with ≤.",
        [
            (partial(_along, seen=lambda x, n: (x - n, x)), "The pixel itself is one of the n."),
            (partial(_along, seen=lambda x, n: (x - n, x + 1)), "That averages n + 1 pixels."),
            (partial(_along, seen=lambda x, n: (0, x + 1)), "Forget all but the last n pixels."),
            (
                lambda line, n, percent: _along([0] * n + line, n, percent)[n:],
                "Near the start there are fewer than n pixels. Divide by as many as there are, "
                "and keep the slice from starting below 0.",
            ),
            (
                lambda line, n, percent: _along(line, n, 100 * percent),
                "No pixel is marked. Is `percent` divided by 100?",
            ),
        ],
    ),
    "10.7": contrast.EXERCISES["sharp_shadow"],
}
