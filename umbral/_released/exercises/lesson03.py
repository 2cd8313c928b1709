"""Exercises of lesson 03."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.histogram import Histogram
from umbral.methods.otsu import between_class_variance, threshold_otsu
from umbral.samples import load
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    as_mask,
    call,
    in_parts,
    same_split,
)

_MIXED_SCALES = "The threshold is a logarithm. Compare it with the logarithms, not the sizes."


def _count_above_otsu(values: NDArray[Any]) -> int:
    return int((values > threshold_otsu(values)).sum())


def _sizes_against_logarithm(sizes: NDArray[Any], log: Callable[[Any], Any]) -> int:
    return int((sizes > threshold_otsu(log(sizes))).sum())


def _first_best(counts: list[int]) -> int:
    return int(np.nanargmax(between_class_variance(Histogram(counts))))


def _unguarded(counts: list[int]) -> int:
    raise ZeroDivisionError


def _stopping_early(counts: list[int]) -> int:
    return _first_best(counts) if counts[-1] else _unguarded(counts)


def _percent_wrong(find_cell: Any) -> dict[str, float]:
    cell, random = load("cell")[240:500, 290:].astype(np.uint16), np.random.RandomState(0)
    wrong: dict[str, float] = {}
    for gain, hot, level in [(1, 1, 65_535), (1, 20, 9_000), (8, 5, 60_000), (60, 20, 65_535)]:
        frame = cell * gain
        frame.flat[random.choice(frame.size, hot, replace=False)] = level
        mask = as_mask(call(find_cell, frame), frame.shape)
        wrong[f"frame {len(wrong) + 1}"] = 100 * float(np.mean(mask != (cell > 120)))
    return wrong


EXERCISES: dict[str, Exercise] = {
    "3.1": Function(
        _first_best,
        [([1, 1],), ([0, 3, 1, 0],), ([0, 10, 20, 30, 40],), ([4, 6, 1, 0, 0, 2, 5, 0, 0],)],
        "The loop guards against an empty dark class. When is N − A zero?",
        [(_stopping_early, "The bright class can be empty well before the last level.")],
        starter=_unguarded,
        agree=lambda t, best, counts: same_split(t, best, np.flatnonzero(counts)),
    ),
    "3.2": Answer(
        (16 / 5, 21 / 5),
        "Take σT² = 1. Then σB² = 16/21. What is left for σW²?",
        [
            ((21 / 5, 16 / 5), "They are swapped: κ is the larger, by exactly 1."),
            ((5 / 16, 5 / 21), "Both are upside down: σW² is the denominator."),
            ((5 / 16, 21 / 16), "You have divided by σB². For both, the denominator is σW²."),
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
                "That counts the small ones.",
            ),
        ],
    ),
    "3.5": in_parts(
        a=Choice(
            "spread",
            {
                "small": "The blobs have a tall mode of their own. Compare the two modes' widths.",
                "light": "The mistakes are spread evenly over the picture.",
            },
        ),
        b=Choice(
            "light", dict.fromkeys(["small", "spread"], "Where in the picture are the mistakes?")
        ),
        c=Choice(
            "small",
            dict.fromkeys(["spread", "light"], "On the log axis, how tall is the object's mode?"),
        ),
        hopeless=Choice("B", dict.fromkeys("AC", "That histogram has a valley to cut in.")),
    ),
    "3.6": Goal(
        _percent_wrong,
        "Percent of the pixels wrong",
        "No fixed level tells hot from bright in every frame. But hot pixels are always few, "
        "and np.percentile(frame, x) is the level that x% of the pixels do not exceed.",
        at_most=1,
        digits=2,
    ),
}
