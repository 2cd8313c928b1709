"""The judges of lesson 17's exercises."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.chroma.metrics import edge_region
from umbral.samples.screens import ScreenScene, screen_scene
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    Mistake,
    call,
    in_parts,
)


def _marks(errors: Sequence[float], goal: float, limit: float, out_of: float) -> float:
    return _uncapped([min(error, limit) for error in errors], goal, limit, out_of)


def _uncapped(errors: Sequence[float], goal: float, limit: float, out_of: float) -> float:
    return float(np.interp(np.mean(errors), [goal, limit], [out_of, 0]))


def _unbounded(errors: Sequence[float], goal: float, limit: float, out_of: float) -> float:
    return float(out_of * (limit - np.minimum(errors, limit).mean()) / (limit - goal))


def _wrapping(image: NDArray[np.generic]) -> NDArray[np.floating]:
    return (image[..., 1] - np.maximum(image[..., 0], image[..., 2])) / 255


def _greenness(image: NDArray[np.uint8]) -> NDArray[np.floating]:
    return _wrapping(image.astype(float))


@cache
def _unseen() -> list[ScreenScene]:
    seeds = 201, 203, 205, 207, 210  # In the last, the cat fills most of the frame.
    return [screen_scene(seed, screen="green", height=240) for seed in seeds]


def _fulls(choose: Any) -> list[float]:
    fulls = [call(choose, scene.image) for scene in _unseen()]
    if not all(np.size(full) == 1 and np.ravel(full)[0] <= 1 for full in fulls):
        raise Mistake("Return one greenness for the photograph, above 0 and at most 1.")
    numbers = [float(np.ravel(full)[0]) for full in fulls]
    if min(numbers) <= 0:
        raise Mistake(
            f"On one scene that gives {min(numbers):.2f}, which is not green at all. "
            "The subject may fill most of the frame, so leave its pixels out."
        )
    return numbers


def _against_the_screen(choose: Any) -> float:
    """The chosen `full` as a multiple of the screen's median greenness, on average."""
    screens = [np.median(_greenness(image)[alpha == 0]) for image, alpha, _ in _unseen()]
    return float(np.mean(np.divide(_fulls(choose), screens)))


def _ramps_edge_error(choose: Any) -> float:
    errors = []
    for (image, alpha, _), full in zip(_unseen(), _fulls(choose), strict=True):
        ramp = np.clip(1 - _greenness(image) / full, 0, 1)
        errors.append(np.abs(ramp - alpha)[edge_region(alpha)].mean())
    return float(np.mean(errors))


_COLORS_ONLY = "B has no error in alpha at all."

EXERCISES: dict[str, Exercise] = {
    "17.1": Choice(
        "cat",
        {
            "astronaut": "She reaches the bottom of the frame. What reaches the top?",
            "coffee": "The steam rises high, but not in a corner. Look at the top left of each.",
            "motorcycle": "It stands in the middle. Look at the top left of each photograph.",
        },
        praise="The subject can be anywhere, so let the whole picture vote.",
    ),
    "17.2": Answer(
        0.3,
        "Round each mixed pixel to 0 or 1, and average the distances that you moved them.",
        slips=[
            (1.3 / 8, "That averages over all eight pixels. Only some of them are mixed."),
            (1.3 / 6, "Is a pixel with alpha 0.05 or 0.95 mixed?"),
            (1.2, "That is the sum. The error is a mean."),
        ],
        praise="No threshold, however well chosen, does better.",
        tolerance=0.004,
        unit="share",
    ),
    # Students' copies of the lesson still ask 17.3 and 17.4.
    "17.3": Function(
        _marks,
        [
            ([0.25], 0.2, 0.3, 10),
            ([0.28, 0.26], 0.2, 0.3, 20),
            ([0.1], 0.2, 0.3, 10),
            ([0.5], 0.2, 0.3, 10),
            ([0.2, 0.2, 0.9], 0.2, 0.3, 15),
            ([0.01, 0.13, 0.7], 0.05, 0.15, 15),
        ],
        "Cap, average, then ask what share of the way from the limit to the goal you have come.",
        slips=[
            (_uncapped, "Cap each scene's error at the limit before you take the mean."),
            (_unbounded, "Beating the goal earns all the marks, and no more."),
        ],
    ),
    "17.4": Function(
        _greenness,
        [
            (np.array([[[40, 200, 60]]], np.uint8),),
            (np.array([[[220, 110, 50]]], np.uint8),),
            (np.array([[[90, 90, 90], [0, 255, 0], [20, 60, 210]]], np.uint8),),
        ],
        "The result should run from -1 to 1, and be negative on an orange suit.",
        slips=[(_wrapping, "A uint8 cannot be negative. When does the division by 255 happen?")],
        tolerance=1e-6,
    ),
    "17.5": in_parts(
        rounded=Choice(
            "C", {"A": "Rounding changes few pixels, but each by a lot.", "B": _COLORS_ONLY}
        ),
        fog=Choice("A", {"B": _COLORS_ONLY, "C": "Fog covers most of the frame."}),
        photograph=Choice("B", dict.fromkeys("AC", "A wrong foreground leaves alpha perfect.")),
    ),
    "17.6": Answer(
        146 / 255,
        "Do the subtraction as a uint8 would, counting round from 255 to 0. Then divide.",
        slips=[
            (-110 / 255, "That is what they meant. Can a uint8 hold −110?"),
            (0, "OpenCV would stop at 0. NumPy wraps around."),
            (110 / 255, "The sign is not just dropped: one below 0 is 255."),
            (146, "That is the difference. Now divide by 255."),
        ],
        praise="Greener than most screens.",
        tolerance=0.006,
    ),
    "17.7": Goal(
        _ramps_edge_error,
        "Mean edge error",
        "Measure the greenness of the screen alone, leaving the subject's pixels out.",
        at_most=0.125,
        slips=[
            (lambda choose: len(set(_fulls(choose))) == 1, "That is a constant. Use the image."),
            (
                lambda choose: _against_the_screen(choose) < 0.9,
                "That is below the screen's own greenness, so the ramp ends too soon.",
            ),
            (
                lambda choose: _against_the_screen(choose) > 1.1,
                "That is above most of the screen's greenness, so the ramp leaves a haze.",
            ),
        ],
    ),
}
