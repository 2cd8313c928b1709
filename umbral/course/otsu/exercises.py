"""The exercises of lesson 02."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.histogram import Histogram
from umbral.messages import _
from umbral.methods.otsu import (
    between_class_variance,
    threshold_otsu,
)
from umbral.samples import load, mixture_scene
from umbral.teaching.checking import (
    Answer,
    Exercise,
    Function,
    in_parts,
    same_split,
)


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


def _counts_and_candidate(rng: np.random.Generator, size: int) -> tuple[list[int], int]:
    return rng.integers(1, 30, size + 2).tolist(), int(rng.integers(size + 1))


DARK_WEIGHT = Answer(
    0.4,
    _("Divide the number of pixels of levels 1 and 2 by 100."),
    [(0.3, _("Level 2 itself is dark when t = 2."))],
    unit="share",
)
DARK_MEAN = Answer(
    5 / 4,
    _("Add level × count over levels 1 and 2. Then divide by the number of dark pixels."),
    [
        (0.5, _("Divide by the number of dark pixels, not by all 100.")),
        (1.5, _("The levels are not equally common, so weight each level by its count.")),
    ],
    tolerance=0.005,
)
BRIGHT_MEAN = Answer(
    11 / 3,
    _("Add level × count over levels 3 and 4. Then divide by the number of bright pixels."),
    [(2.2, _("Divide by the number of bright pixels, not by all 100."))],
    tolerance=0.01,
)

EXERCISES: dict[str, Exercise] = {
    "class_means": in_parts(weight0=DARK_WEIGHT, mean0=DARK_MEAN, mean1=BRIGHT_MEAN),
    "two_variances": Answer(
        (120, 250),
        _("At each threshold, σW² + σB² = 900. Find σW² at both thresholds."),
        [
            ((80, 400), _("400 is a σW², and 650 is a σB². Convert one before you compare them.")),
            ((120, 650), _("The threshold is right, but 650 is its between-class variance.")),
        ],
    ),
    "between": Function(
        lambda counts, t: between_class_variance(Histogram(counts))[t],
        [([1, 1], 0), ([1, 2, 1], 1), ([0, 10, 20, 30, 40], 2), ([5, 1, 0, 2, 7, 3], 3)],
        _("Compare the lines for the two means. What should each sum be divided by?"),
        [
            (
                partial(_misprinted, by_p=True),
                _("You divide the bright class's sum by the dark class's weight."),
            )
        ],
        starter=_misprinted,
        random_case=_counts_and_candidate,
    ),
    "from_definition": Function(
        threshold_otsu,
        [
            (np.array([[1, 2, 8, 9]], np.uint8),),
            (np.array([[0, 1]], np.uint8),),
            (np.array([[254, 255]], np.uint8),),
            (np.repeat(np.arange(1, 5, dtype=np.uint8), [1, 2, 3, 4]).reshape(2, 5),),
            (np.array([[0, 100, 100, 100], [110, 170, 170, 180]], np.uint8),),
            (mixture_scene(dark=(40, 6), bright=(130, 35)).image[::8, ::8],),
            (load("coins")[::4, ::4],),
        ],
        _(
            "Try each t that leaves pixels in both classes. Keep the t with the least mean squared "
            "error."
        ),
        [
            (
                _unweighted,
                _(
                    "Average the error over all the pixels, so that each class counts by its "
                    "weight."
                ),
            ),
            (
                _repainting_in_8_bits,
                _(
                    "An 8-bit copy cannot hold a mean such as 1.5, or a negative difference. Make "
                    "the copy with image.astype(float)."
                ),
            ),
        ],
        agree=same_split,
        ready_made=["threshold_otsu"],
        random_case=lambda rng, size: (rng.integers(0, 40, (3, size + 6), np.uint8) + 25 * size,),
    ),
}
