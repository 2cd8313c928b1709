"""Exercises of lesson 02."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.histogram import Histogram
from umbral.methods.otsu import between_class_variance, separability, threshold_otsu
from umbral.samples import mixture_scene
from umbral.teaching.checking import (
    Answer,
    Exercise,
    Function,
    Goal,
    Mistake,
    Split,
    in_parts,
    same_split,
)

_ETA = separability(Histogram([2, 2, 0, 4, 2]))


def _misprinted(counts: list[int], t: int, *, by_p: bool = False) -> Any:
    levels, shares = np.arange(len(counts)), np.array(counts) / sum(counts)
    p = shares[: t + 1].sum()
    mu = (levels * shares)[: t + 1].sum() / p
    nu = (levels * shares)[t + 1 :].sum() / (p if by_p else 1 - mu)
    return p * (1 - p) * (mu - nu) ** 2


def _unweighted(image: NDArray[Any]) -> Any:
    return min(
        np.unique(image)[:-1], key=lambda t: image[image <= t].var() + image[image > t].var()
    )


def _repainting_in_8_bits(image: NDArray[Any]) -> Any:
    def error(t: int) -> Any:
        dark = image <= t
        copy = np.where(dark, image[dark].mean(), image[~dark].mean()).astype(np.uint8)
        return np.mean((image - copy) ** 2)

    return min(range(image.min(), image.max()), key=error)


def _eta(counts: Any) -> float:
    if isinstance(counts, Mapping):  # As the lesson writes its own example.
        counts = Histogram([counts[level] for level in sorted(counts)], levels=sorted(counts))
    h = counts if isinstance(counts, Histogram) else Histogram(np.asarray(counts))
    if np.count_nonzero(h.counts) < 2:
        raise Mistake("At least two levels must be occupied, or there is nothing to split.")
    return separability(h)


EXERCISES: dict[str, Exercise] = {
    # Students' copies of the lesson still ask this one.
    "2.1": in_parts(
        p=Answer(
            0.6,
            "It is the number of pixels of levels 1 to 3, out of 100.",
            [(0.3, "Level 3 itself is dark when t = 3.")],
            unit="share",
        ),
        mu=Answer(
            7 / 3,
            "Add level × count over levels 1 to 3, then divide by the number of dark pixels.",
            [
                (1.4, "Divide by the number of dark pixels, not by all 100."),
                (2, "The levels are not equally common: weight each by its count."),
            ],
            tolerance=0.005,
        ),
        nu=Answer(
            4,
            "Which levels are left for the bright class?",
            [(1.6, "Divide by the number of bright pixels, not by all 100.")],
        ),
    ),
    "2.2": Answer(
        (120, 250),
        "Within and between add up to 900 at each threshold. Find within at both.",
        [
            ((80, 400), "400 is a within and 650 a between. Convert one before you compare."),
            ((120, 650), "The right threshold, but 650 is its between-class variance."),
        ],
    ),
    "2.3": Function(
        lambda counts, t: between_class_variance(Histogram(counts))[t],
        [([1, 1], 0), ([1, 2, 1], 1), ([0, 10, 20, 30, 40], 2), ([5, 1, 0, 2, 7, 3], 3)],
        "Compare the lines for mu and nu. What should each class's sum be divided by?",
        [
            (
                partial(_misprinted, by_p=True),
                "p is the dark class's share, and nu is the bright's mean.",
            )
        ],
        starter=_misprinted,
    ),
    "2.4": in_parts(
        t_star=Split(
            1.5,
            [0, 1, 3, 4],
            "Make columns for h/N, p and m. The last m, the global mean, should be 2.2.",
            praise="Thresholds 1 and 2 tie and make the same mask. Step 6 reports their mean.",
        ),
        eta=Answer(
            _ETA,
            "Divide the top score by the total variance, Σ (h/N)(i − 2.2)².",
            [(_ETA * 2.16, "That is the top σB². Step 7 divides it by the total variance.")],
            tolerance=0.006,
            unit="share",
        ),
    ),
    "2.5": Function(
        threshold_otsu,
        [
            (np.array([[1, 2, 8, 9]], np.uint8),),
            (np.repeat(np.arange(1, 5, dtype=np.uint8), [1, 2, 3, 4]).reshape(2, 5),),
            (np.array([[0, 100, 100, 100], [110, 170, 170, 180]], np.uint8),),
            (mixture_scene(dark=(40, 6), bright=(130, 35)).image[::8, ::8],),
        ],
        "Try each t that leaves pixels in both classes, and keep the least mean squared error.",
        [
            (_unweighted, "Average over all the pixels, so that each class counts by its share."),
            (
                _repainting_in_8_bits,
                "An 8-bit copy cannot hold a mean such as 1.5, nor a negative difference. "
                "Make the copy with image.astype(float).",
            ),
        ],
        agree=same_split,
        ready_made=["threshold_otsu"],
    ),
    "2.6": Goal(
        _eta,
        "η",
        "One cut can set apart only one end of the histogram. Put variance at both ends.",
        at_most=0.55,
        digits=2,
    ),
    "2.7": in_parts(
        p=Answer(
            0.4,
            "It is the number of pixels of levels 1 and 2, out of 100.",
            [(0.3, "Level 2 itself is dark when t = 2.")],
            unit="share",
        ),
        mu=Answer(
            5 / 4,
            "Add level × count over levels 1 and 2, then divide by the number of dark pixels.",
            [
                (0.5, "Divide by the number of dark pixels, not by all 100."),
                (1.5, "The levels are not equally common: weight each by its count."),
            ],
            tolerance=0.005,
        ),
        nu=Answer(
            11 / 3,
            "Do the same over levels 3 and 4, with this picture's counts.",
            [(2.2, "Divide by the number of bright pixels, not by all 100.")],
            tolerance=0.01,
        ),
    ),
}
