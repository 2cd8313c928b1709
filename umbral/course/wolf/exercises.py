"""The judges of lesson 09b."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral.course.windows import either_mirror, mean_and_deviation, random_window_case
from umbral.messages import _
from umbral.methods.catalog import binarize
from umbral.samples.pages import degraded_page
from umbral.scores import score
from umbral.teaching.checking import Answer, Exercise, Function, Goal, Mistake, call


def _wolf(image: NDArray[Any], window: int, k: float, mode: str = "mirror", slip: str = "") -> Any:
    """Wolf's rule, or the rule with one `slip` in it."""
    m, s = mean_and_deviation(image, window, mode)
    r = {"r": 128, "deviation": image.std()}.get(slip, s.max())
    darkest = {"black": 0, "window": ndimage.minimum_filter(image, window), "mean": m.min()}
    threshold = m - k * (1 - s / r) * (m - darkest.get(slip, image.min()))
    return threshold if slip == "surface" else image <= threshold


def _random_case(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    return *random_window_case(rng, size), round(rng.uniform(0.1, 0.7), 2)


def _crop(seed: int) -> NDArray[np.uint8]:
    return degraded_page(seed, shape=(64, 96), contrast=0.4).image[16:46, 30:70]


def _f_when_spoiled(spoil: Any) -> float:
    faint, truth = degraded_page(contrast=0.2, noise=2, stains=0, bleed=0)
    spoiled = np.asarray(call(spoil, faint))
    if spoiled.shape != faint.shape:
        raise Mistake(_("Return the whole image, with your changes in it."))
    if (changed := np.count_nonzero(spoiled != faint)) > 5:
        text = _("That changes {count:,} pixels, and only five are allowed.")
        raise Mistake(text.format(count=changed))
    return score(binarize(spoiled, "wolf"), truth).f_measure


def _box(s: NDArray[Any], top: int, left: int, bottom: int, right: int, sign: int = 1) -> Any:
    return s[bottom, right] - s[top, right] - s[bottom, left] + sign * s[top, left]


def _integral(image: Any) -> NDArray[Any]:
    return np.pad(np.cumsum(image, 0).cumsum(1), (1, 0))


def _random_box(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    rows, columns = (sorted(rng.permutation(size + 3)[:2].tolist()) for axis in range(2))
    table = _integral(rng.integers(1, 10, (size + 2, size + 2)))
    return table, rows[0], columns[0], rows[1], columns[1]


_S = _integral([[1, 2, 4], [8, 16, 32], [64, 128, 256]])

EXERCISES: dict[str, Exercise] = {
    "whole_method": Function(
        _wolf,
        [
            (np.array([[0, 0, 0, 0, 0, 90]], np.uint8), 3, 0.5),
            (_crop(0), 5, 0.5),
            (_crop(1), 9, 0.2),
        ],
        _('Find m and s for every pixel, in float and with mode="mirror". Then compute T.'),
        [
            (partial(_wolf, slip="r"), _("Divide s by the largest s of this image, not 128.")),
            (partial(_wolf, slip="deviation"), _("Divide s by the largest s of any one window.")),
            (partial(_wolf, slip="black"), _("The last factor is m minus the darkest level.")),
            (partial(_wolf, slip="window"), _("Use the darkest level of the whole image.")),
            (partial(_wolf, slip="mean"), _("Use the darkest pixel, not the darkest mean.")),
            (partial(_wolf, slip="surface"), _("That is T, and it is right. Now return the mask.")),
        ],
        agree=either_mirror(_wolf),
        ready_made=["binarize", "binarize_wolf", "threshold_wolf"],
        random_case=_random_case,
    ),
    "spoil": Goal(
        _f_when_spoiled,
        _("Wolf's F"),
        _("Two numbers in Wolf's rule come from the whole image. Which can one pixel change most?"),
        at_most=0.5,
        praise=_("A few pixels have changed every threshold on the page."),
        digits=2,
    ),
    "highest_sky": Answer(
        25.5 * np.log(8),
        _("Put s = 0 in the formula. T is above m while the new term is larger than k."),
        [
            (25.5 * np.log(2), _("There the new term is 1. It only has to exceed k = 0.25.")),
            (25.5 * np.log10(8), _("The inverse of exp is the natural logarithm.")),
            (25.5 * np.log(10), _("Phansalkar's k is 0.25, not Sauvola's 0.2.")),
            (np.log(8) / 10, _("That is m / 255. Convert it to a gray level.")),
        ],
        tolerance=0.6,
    ),
    "box_sum": Function(
        _box,
        [(_S, 0, 0, 1, 1), (_S, 1, 0, 2, 3), (_S, 0, 1, 3, 2), (_S, 1, 1, 3, 3), (_S, 2, 1, 3, 2)],
        _("Start from S[bottom, right]. Subtract the strip above and the strip to the left."),
        [
            (partial(_box, sign=0), _("The top left corner was subtracted twice. Add it once.")),
            (partial(_box, sign=-1), _("Add the top left corner, instead of subtracting it.")),
            (
                lambda s, top, left, bottom, right: s[bottom, right] - s[top, left],
                _("That subtracts only the corner. Subtract the two strips."),
            ),
        ],
        random_case=_random_box,
    ),
}
