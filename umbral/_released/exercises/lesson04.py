"""Checks for lesson 04, on the Chen–Li criterion."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.methods.catalog import binarize
from umbral.samples import cloudy_scene
from umbral.scores import score
from umbral.teaching.checking import Answer, Choice, Exercise, Function, Goal, Mistake, in_parts

_LEAD = 0.3  # By which Otsu's F must beat Chen–Li's in exercise 4.7.


def _totals(means: Sequence[float], mu: float) -> tuple[Any, ...]:
    return len(means), sum(means), sum(mean**2 for mean in means), mu


def _expanded(n: int, total: float, squares: float, mu: float, *, twice: int, times_n: bool) -> Any:
    return squares - twice * mu * total + (n if times_n else 1) * mu**2


def _f(image: NDArray[Any], truth: NDArray[Any], t: float) -> float:
    return float(2 * np.sum((image <= t) & truth) / (np.sum(image <= t) + truth.sum()))


def _best_f(image: NDArray[Any], truth: NDArray[Any]) -> float:
    return max(_f(image, truth, t) for t in range(256))


def _best_t(image: NDArray[Any], truth: NDArray[Any]) -> int:
    return max(range(256), key=partial(_f, image, truth))


def _f_of_fewest_mistakes(image: NDArray[Any], truth: NDArray[Any]) -> float:
    return _f(image, truth, min(range(256), key=lambda t: int(np.sum((image <= t) != truth))))


def _best_accuracy(image: NDArray[Any], truth: NDArray[Any]) -> float:
    return max(float(np.mean((image <= t) == truth)) for t in range(256))


def _best_f_if_bright(image: NDArray[Any], truth: NDArray[Any]) -> float:
    return max(score(image > t, truth).f_measure for t in range(256))


def _otsus_lead(picture: Any) -> float:
    square = np.pad(np.ones((40, 40), bool), ((10, 10), (20, 20)))
    if np.shape(picture) != square.shape:
        raise Mistake("The picture must be an array of the same shape as square, 60 by 80.")
    otsu, chen_li = (score(binarize(picture, m), square).f_measure for m in ("otsu", "chen_li"))
    if otsu < 0.9:
        raise Mistake(f"Otsu's F is only {otsu:.2f}. Keep the whole square darker than the rest.")
    if 0.1 <= round(otsu - chen_li, 2) < _LEAD:
        raise Mistake(
            f"Otsu's F is {otsu:.2f} and Chen–Li's {chen_li:.2f}. The idea is right: push it "
            "further, so that Chen–Li keeps less of the square."
        )
    return otsu - chen_li


EXERCISES: dict[str, Exercise] = {
    "4.1": Answer(
        (0.5, 0.75, 0.6),
        "There are 60 hits. Precision divides them by what was marked, recall by what is there.",
        slips=[
            ((0.75, 0.5, 0.6), "Swapped: precision asks how much of the mask is right."),
            ((0.5, 0.75, 0.625), "Precision and recall are right, but F is not their plain mean."),
            ((0.5, 0.75, 0.3), "Precision and recall are right. F has lost its factor of 2."),
        ],
        tolerance=0.005,
        unit="share",
    ),
    "4.2": Answer(
        300,
        "The object is one pixel, so μ is its level. Find its m in the figure, and work out e.",
        slips=[
            (0, "The pixel equals μ, but its window mean does not. Add the second term."),
            (400, "That is (m − μ)². It still needs its weight."),
            (100, "λ weights the pixel. The window mean gets 1 − λ."),
        ],
        praise="The lone pixel now looks less uniform than the true object.",
    ),
    "4.3": in_parts(
        otsu_moves=Answer(False, "Shuffling keeps the histogram. Does Otsu use anything else?"),
        lam_1_moves=Answer(False, "At λ = 1, how much weight does the window mean get?"),
        default_moves=Answer(True, "What does shuffling do to a pixel's window mean?"),
    ),
    "4.4": Function(
        partial(_expanded, twice=2, times_n=True),
        [
            _totals([3], 1),
            _totals([1, 5], 2),
            _totals([40, 50, 70], 50),
            _totals([9, 2, 2, 7], 4.5),
        ],
        "Expand (m − μ)² into three terms, and sum each term over the n pixels.",
        slips=[
            (partial(_expanded, twice=2, times_n=False), "Each of the n pixels adds its own μ²."),
            (partial(_expanded, twice=1, times_n=True), "The middle term of a square is doubled."),
        ],
    ),
    "4.5": in_parts(
        area=Answer(
            "too small",
            'Answer "too large" or "too small". Nearly all that is marked is right, but how much '
            "of the object is marked?",
            also=["small", "smaller"],
        ),
        move_t=Choice(
            "down",
            {"up": "The cells are bright, so the mask is image > t. Which way makes it grow?"},
        ),
    ),
    "4.6": Function(
        _best_f,
        [
            (np.array([[10, 20, 30, 40]], np.uint8), np.array([[1, 1, 0, 0]], bool)),
            (np.array([[0, 20, 30, 40, 50, 60]], np.uint8), np.array([[1, 0, 0, 1, 1, 0]], bool)),
            (np.array([[0, 1, 1, 9]], np.uint8), np.array([[1, 0, 0, 0]], bool)),
            (np.array([[200, 240, 250]], np.uint8), np.array([[1, 1, 0]], bool)),
            tuple(part[::4, ::4] for part in cloudy_scene(noise=25)),
        ],
        "For each t, work out F for image <= t, and keep the largest. Use the second form of F: "
        "the precision of an empty mask is 0/0.",
        slips=[
            (_best_accuracy, "That is the accuracy. F gives no credit for the background."),
            (_best_f_if_bright, "The objects are dark, so the mask is image <= t."),
            (_best_t, "That is the best threshold. Return the F that it scores."),
            (_f_of_fewest_mistakes, "The fewest wrong pixels is not always the highest F."),
        ],
        tolerance=0.005,
        unit="share",
    ),
    "4.7": Goal(
        _otsus_lead,
        "Otsu's F minus Chen–Li's",
        "Chen–Li keeps the most uniform dark thing. Can that be just a part of the square?",
        at_least=_LEAD,
        digits=2,
    ),
}
