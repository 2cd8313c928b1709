"""Exercises of lesson 03."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.histogram import Histogram
from umbral.methods.otsu import between_class_variance, threshold_otsu
from umbral.teaching.checking import Answer, Exercise, Function


def _count_above_otsu(values: NDArray[Any]) -> int:
    return int((values > threshold_otsu(values)).sum())


EXERCISES: dict[str, Exercise] = {
    "3.1": Function(
        lambda counts: np.nanargmax(between_class_variance(Histogram(counts))),
        [([1, 1],), ([0, 3, 1, 0],), ([0, 10, 20, 30, 40],), ([4, 6, 1, 0, 0, 2, 5, 0, 0],)],
        "The loop guards against an empty dark class. When is N − A zero?",
    ),
    "3.2": Answer(
        (16 / 5, 21 / 5),
        "Take σT² = 1. Then σB² = 16/21. What is left for σW²?",
        [
            ((21 / 5, 16 / 5), "They are swapped: κ is the larger, by exactly 1."),
            ((5 / 16, 5 / 21), "Both are upside down: σW² is the denominator."),
        ],
        tolerance=0.01,
    ),
    "3.3": Answer(
        0.64 * 10**2 / 50**2,
        "Set share × (distance between the means)² equal to 0.64 × (deviation)², and solve.",
        [
            (0.64 * 10 / 50, "Both scores are variances, so square the 10 and the 50."),
            (0.04, "Halving the background gains only 0.64 of its variance."),
        ],
        tolerance=0.005,
    ),
    "3.4": Function(
        lambda sizes: _count_above_otsu(np.log(sizes)),
        [
            (np.array([1, 2, 900]),),
            (np.array([1, 2, 1, 300, 500, 9000]),),
            (np.array([3, 5, 4, 2, 6, 800, 700, 1200, 950, 20000]),),
        ],
        "Take logarithms, find their threshold, and compare the logarithms with it.",
        [(_count_above_otsu, "That thresholds the sizes themselves. Take logarithms first.")],
    ),
}
