"""The judges of lesson 17."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.chroma.metrics import edge_region
from umbral.messages import _
from umbral.samples.screens import ScreenScene, screen_scene
from umbral.teaching.checking import Answer, Choice, Exercise, Goal, Mistake, call, in_parts


def wrapping(image: NDArray[np.generic]) -> NDArray[np.floating]:
    return (image[..., 1] - np.maximum(image[..., 0], image[..., 2])) / 255


def greenness(image: NDArray[np.uint8]) -> NDArray[np.floating]:
    return wrapping(image.astype(float))


@cache
def _unseen() -> list[ScreenScene]:
    seeds = 201, 203, 205, 207, 210  # In the last, the cat fills most of the frame.
    scenes = [screen_scene(seed, screen="green", height=240) for seed in seeds]
    # Mirrored, the cat covers the other corners.
    return [*scenes, *(ScreenScene._make(map(np.fliplr, scene)) for scene in scenes)]


def _fulls(choose: Any) -> list[float]:
    fulls = [call(choose, scene.image) for scene in _unseen()]
    if not all(np.size(full) == 1 and np.ravel(full)[0] <= 1 for full in fulls):
        raise Mistake(_("Return one greenness for the photograph, above 0 and at most 1."))
    numbers = [float(np.ravel(full)[0]) for full in fulls]
    if min(numbers) <= 0:
        raise Mistake(
            _(
                "On one scene that gives {full:.2f}, which is not green at all. "
                "The subject may fill most of the frame, so leave its pixels out."
            ).format(full=min(numbers))
        )
    return numbers


def _against_the_screen(choose: Any) -> float:
    """The chosen `full` as a multiple of the screen's median greenness, on average."""
    screens = [np.median(greenness(image)[alpha == 0]) for image, alpha, _color in _unseen()]
    return float(np.mean(np.divide(_fulls(choose), screens)))


def _ramps_edge_error(choose: Any) -> float:
    errors = []
    for (image, alpha, _color), full in zip(_unseen(), _fulls(choose), strict=True):
        ramp = np.clip(1 - greenness(image) / full, 0, 1)
        errors.append(np.abs(ramp - alpha)[edge_region(alpha)].mean())
    return float(np.mean(errors))


_COLORS_ONLY = _("B has no error in alpha at all.")

EXERCISES: dict[str, Exercise] = {
    "corner": Choice(
        "cat",
        {
            "astronaut": _("She reaches the bottom of the frame. What reaches the top?"),
            "coffee": _("The steam rises high, but not in a corner. Look at the top left of each."),
            "motorcycle": _("It stands in the middle. Look at the top left of each photograph."),
        },
        praise=_("The subject can be anywhere, so use the whole picture."),
    ),
    "soft_error": Answer(
        0.3,
        _("Round each mixed pixel to 0 or 1, and average the distances that you moved them."),
        slips=[
            (1.3 / 8, _("That averages over all eight pixels. Only some of them are mixed.")),
            (1.3 / 6, _("Is a pixel with alpha 0.05 or 0.95 mixed?")),
            (1.2, _("That is the sum. The error is a mean.")),
        ],
        praise=_("No threshold, however well chosen, does better."),
        tolerance=0.004,
        unit="share",
    ),
    "diagnose": in_parts(
        rounded=Choice(
            "C", {"A": _("Rounding changes few pixels, but each by a lot."), "B": _COLORS_ONLY}
        ),
        fog=Choice("A", {"B": _COLORS_ONLY, "C": _("Fog covers most of the frame.")}),
        photograph=Choice("B", dict.fromkeys("AC", _("A wrong foreground leaves alpha perfect."))),
    ),
    "overflow": Answer(
        146 / 255,
        _("Do the subtraction as a uint8 would, with 255 after 0 on the way down. Then divide."),
        slips=[
            (-110 / 255, _("That is what they meant. Can a uint8 hold −110?")),
            (0, _("OpenCV would stop at 0. NumPy wraps around.")),
            (110 / 255, _("The sign is not just dropped: one below 0 is 255.")),
            (146, _("That is the difference. Now divide by 255.")),
        ],
        praise=_("Greener than most screens."),
        tolerance=0.006,
    ),
    "choose_full": Goal(
        _ramps_edge_error,
        _("Mean edge error"),
        _("Measure the greenness of the screen alone, leaving the subject's pixels out."),
        at_most=0.125,
        slips=[
            (lambda choose: len(set(_fulls(choose))) == 1, _("That is a constant. Use the image.")),
            (
                lambda choose: _against_the_screen(choose) < 0.9,
                _("That is below the screen's own greenness, so the ramp ends too soon."),
            ),
            (
                lambda choose: _against_the_screen(choose) > 1.1,
                _("That is above most of the screen's greenness, so the ramp leaves a haze."),
            ),
        ],
    ),
}
