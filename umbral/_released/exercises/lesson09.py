"""Lesson 09: Niblack, Sauvola, Wolf and Phansalkar, and the integral image."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral.course.sauvola import exercises as sauvola
from umbral.methods.catalog import binarize
from umbral.samples.pages import degraded_page
from umbral.scores import score
from umbral.teaching.checking import Answer, Function, Goal, Mistake, call

_S = np.pad(np.array([[1, 2, 4], [8, 16, 32], [64, 128, 256]]).cumsum(0).cumsum(1), (1, 0))


def _box(s: NDArray[Any], top: int, left: int, bottom: int, right: int, sign: int = 1) -> Any:
    return s[bottom, right] - s[top, right] - s[bottom, left] + sign * s[top, left]


def _no_minus_one(m: float, s: float, k: float, r: float) -> float:
    return m * (1 + k * s / r)


def _f_when_spoiled(spoil: Any) -> float:
    faint, truth = degraded_page(contrast=0.2, noise=2, stains=0, bleed=0)
    spoiled = np.asarray(call(spoil, faint))
    if spoiled.shape != faint.shape:
        raise Mistake("Return the whole picture, with your changes in it.")
    if (changed := np.count_nonzero(spoiled != faint)) > 5:
        raise Mistake(f"That changes {changed:,} pixels, and five are allowed.")
    return score(binarize(spoiled, "wolf"), truth).f_measure


def _wolf(image: NDArray[Any], window: int, k: float, slip: str = "") -> Any:
    """Wolf's rule, or the rule with one `slip` in it."""
    m, s = (
        ndimage.generic_filter(image.astype(float), statistic, window, mode="mirror")
        for statistic in (np.mean, np.std)
    )
    r = {"r": 128, "deviation": image.std()}.get(slip, s.max())
    darkest = {"black": 0, "window": ndimage.minimum_filter(image, window), "mean": m.min()}
    threshold = m - k * (1 - s / r) * (m - darkest.get(slip, image.min()))
    return threshold if slip == "surface" else image <= threshold


def _scrap(seed: int) -> NDArray[np.uint8]:
    return degraded_page(seed, shape=(64, 96), contrast=0.4).image[16:46, 30:70]


EXERCISES = {
    "9.1": sauvola.EXERCISES["blank_paper"],
    "9.2": Function(
        lambda m, s, k, r: m * (1 + k * (s / r - 1)),
        [(200, 0, 0.2, 128), (100, 128, 0.2, 128), (170, 60, 0.5, 128), (80, 10, 0.3, 64)],
        "Test your formula at both ends: s = 0 must give m·(1 − k), and s = r must give m.",
        [
            (
                _no_minus_one,
                "In a flat window this T is the mean itself, and it only rises from there.",
            ),
            (
                lambda m, s, k, r: m * (1 - k * s / r),
                "Now the margin is widest in a busy window. It should be widest in a flat one.",
            ),
        ],
        starter=_no_minus_one,
    ),
    "9.3": sauvola.EXERCISES["largest_k"],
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
    "9.5": Goal(
        _f_when_spoiled,
        "Wolf's F",
        "Two numbers in Wolf's rule come from the whole image. Which can one pixel change most?",
        at_most=0.5,
        praise="A few pixels have moved every threshold on the page.",
        digits=2,
    ),
    "9.6": Answer(
        25.5 * np.log(8),
        "Put s = 0 in the formula. T is above m while the new term outweighs k.",
        [
            (25.5 * np.log(2), "There the new term is 1. It only has to outweigh k = 0.25."),
            (25.5 * np.log10(8), "The inverse of exp is the natural logarithm."),
            (25.5 * np.log(10), "Phansalkar's k is 0.25, not Sauvola's 0.2."),
            (np.log(8) / 10, "That is m / 255. Turn it into a gray level."),
        ],
        "Above that, flat sky comes out as object.",
        tolerance=1.1,
    ),
    "9.7": Function(
        _wolf,
        [(_scrap(0), 5, 0.5), (_scrap(1), 9, 0.2)],
        "Find m and s for every pixel first, with mirrored borders. Then R and M, then the mask.",
        [
            (partial(_wolf, slip="r"), "R is not 128: it is the largest s of this image."),
            (partial(_wolf, slip="deviation"), "R is the largest deviation of any one window."),
            (partial(_wolf, slip="black"), "The margin is a share of m − M, not of m."),
            (partial(_wolf, slip="window"), "M is the darkest level of the whole image."),
            (partial(_wolf, slip="mean"), "M is the darkest pixel, not the darkest mean."),
            (partial(_wolf, slip="surface"), "That is T, and it is right. Now return the mask."),
        ],
        ready_made=["binarize", "binarize_wolf", "threshold_wolf"],
    ),
}
