"""Exercises of lesson 03."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.course.otsu_practice import exercises as otsu_practice
from umbral.methods.otsu import threshold_otsu
from umbral.teaching.checking import (
    Answer,
    Exercise,
    Function,
)

_MIXED_SCALES = "The threshold is a logarithm. Compare it with the logarithms, not the sizes."


def _count_above_otsu(values: NDArray[Any]) -> int:
    return int((values > threshold_otsu(values)).sum())


def _sizes_against_logarithm(sizes: NDArray[Any], log: Callable[[Any], Any]) -> int:
    return int((sizes > threshold_otsu(log(sizes))).sum())


EXERCISES: dict[str, Exercise] = {
    "3.1": otsu_practice.EXERCISES["single_pass"],
    "3.2": Answer(
        (16 / 5, 21 / 5),
        "Take σT² = 1. Then σB² = 16/21. What is left for σW²?",
        [
            ((21 / 5, 16 / 5), "They are swapped: κ is the larger, by exactly 1."),
            ((5 / 16, 5 / 21), "Both are upside down: σW² is the denominator."),
            ((5 / 16, 21 / 16), "You have divided by σB². For both, the denominator is σW²."),
        ],
        tolerance=0.04,  # From η rounded to 0.76, they are 3.17 and 4.17.
    ),
    "3.3": Answer(
        0.64 * 10**2 / 50**2,
        "Set share × (distance between the means)² equal to 0.64 × (deviation)², and solve.",
        [
            (0.64 * 10 / 50, "Both scores are variances, so square the 10 and the 50."),
            (0.04, "Halving the background gains only 0.64 of its variance."),
        ],
        tolerance=0.005,
        unit="share",
    ),
    "3.4": Function(
        lambda sizes: _count_above_otsu(np.log(sizes)),
        [
            (np.array([1, 2, 900]),),
            (np.array([1, 2, 1, 300, 500, 9000]),),
            (np.array([3, 5, 4, 2, 6, 800, 700, 1200, 950, 20000]),),
            (np.array([1, 1, 2, 3, 40, 50, 60, 70, 90, 400]),),
            (np.array([500, 600, 700, 800, 900, 40_000, 90_000]),),
            (np.array([1, 1, 1, 1, 2, 2, 4, 30, 40, 5000, 6000, 9000]),),
            (np.array([1, 300, 400, 500, 600, 700]),),
        ],
        "Take logarithms, find their threshold, and compare the logarithms with it.",
        [
            (_count_above_otsu, "That thresholds the sizes themselves. Take logarithms first."),
            (partial(_sizes_against_logarithm, log=np.log), _MIXED_SCALES),
            (partial(_sizes_against_logarithm, log=np.log10), _MIXED_SCALES),
            (
                lambda sizes: len(sizes) - _count_above_otsu(np.log(sizes)),
                "That counts the small ones. Count the sizes above the threshold.",
            ),
        ],
        random_case=lambda rng, size: (
            np.ceil(10 ** rng.uniform(0, 1 + size / 2, 3 * size + 3)).astype(int),
        ),
    ),
    "3.5": otsu_practice.EXERCISES["diagnose"],
    "3.6": otsu_practice.EXERCISES["hot_pixels"],
}
