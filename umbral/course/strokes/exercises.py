"""The judges of lesson 12."""

import itertools
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral.course.page_goals import f_on
from umbral.course.strokes.figures import bordered_scans
from umbral.course.windows import random_window_case
from umbral.messages import _
from umbral.teaching.checking import Answer, Exercise, Function, Goal

_OVERFLOW = _("That overflows in uint8. Compare closing − image with contrast instead.")
_CLOSING = ndimage.maximum_filter, ndimage.minimum_filter


def _below(*filters: Any, compare: Any = np.greater) -> Any:
    """The rule that marks what lies below the result of these filters."""

    def rule(image: NDArray[Any], window: int, contrast: float) -> Any:
        paper = image
        for step in filters:
            paper = step(paper, window)
        return compare(paper.astype(int) - image, contrast)

    return rule


def _card() -> NDArray[np.uint8]:
    """Two strokes, and a wide dark area with a third stroke in it."""
    card = np.full((30, 44), 200, np.uint8)
    card[8:22, 8], card[8:22, 12:16], card[10:20, 22:36], card[14, 24:34] = 160, 60, 110, 30
    return card


def _is_stroke(lighter: Sequence[int], steps: Sequence[int] = (0, 1, 4, 5), tries: int = 4) -> bool:
    return any(all(lighter[(i + step) % 8] for step in steps) for i in range(tries))


EXERCISES: dict[str, Exercise] = {
    "top_hat": Function(
        _below(*_CLOSING),
        [(_card(), *setting) for setting in [(3, 20), (5, 20), (5, 40), (7, 100), (7, 120)]],
        _("Take the window maximum, then the window minimum of that, and subtract the image."),
        [
            (_below(_CLOSING[0]), _("The maximum alone moves the edges. Add the erosion.")),
            (_below(*_CLOSING[::-1]), _("That is an opening. Take the maximum first.")),
            (
                _below(*_CLOSING, compare=np.greater_equal),
                _("The difference must be more than contrast, not equal to it."),
            ),
            (lambda image, w, c: image + c < ndimage.grey_closing(image, w), _OVERFLOW),
            (lambda image, w, c: image < ndimage.grey_closing(image, w) - c, _OVERFLOW),
            (
                lambda image, w, c: image - ndimage.grey_closing(image, w) > c,
                _("The closing is brighter than the image. Subtract the image from the closing."),
            ),
            (
                lambda image, w, c: ndimage.black_tophat(image, w),
                _("That is the top-hat. Compare it with contrast, to make a mask."),
            ),
        ],
        random_case=lambda rng, size: (*random_window_case(rng, size), int(rng.integers(10, 80))),
    ),
    "darkest_paper": Answer(
        100 / 3,
        _("On such paper a₁ = a₂. Solve 0.84·a₁ + 2 > 0.9·a₁."),
        [
            (15, _("That is t1. The test with t3, t4 and t5 also marks brighter paper.")),
            (2 / 0.9, _("The corners have the same level. Keep the term 0.84·a₂.")),
        ],
        _("In a very dark photograph, decrease t5."),
        tolerance=0.7,
    ),
    "is_stroke": Function(
        _is_stroke,
        [(list(flags),) for flags in sorted(itertools.product((0, 1), repeat=8), key=sum)],
        _("Which point is opposite point i? Use % 8 to go around the circle, and try every i."),
        [
            (partial(_is_stroke, steps=(0, 4)), _("One opposite pair is not enough.")),
            (partial(_is_stroke, tries=3), _("Points 7 and 0 are also neighbors.")),
            (lambda lighter: sum(lighter) >= 4, _("It matters which points are lighter.")),
            (
                lambda lighter: sum(lighter[i] and lighter[i + 4] for i in range(4)) >= 2,
                _("The two opposite pairs must also be next to each other."),
            ),
        ],
        _("The cases include every possible pattern of eight points."),
        random_case=lambda rng, size: ((rng.random(8) < size / 9).astype(int).tolist(),),
    ),
    "widest_bar": Answer(
        5,
        _("The window has 7 columns. How many must be paper, to raise its mean by more than 30?"),
        [
            (6, _("One column of paper raises the mean by 140 / 7 = 20. Is that enough?")),
            (3, _("The window reaches 6 columns from the pixel, so the bar can be wider.")),
            (2, _("That many columns must be paper. How many remain for the bar?")),
            (7, _("Then the window contains only ink, and the point is not lighter.")),
        ],
    ),
    "borders": Goal(
        f_on(bordered_scans),
        "F",
        _(
            "Use a method that separates a stroke from an edge. Its window must be wider than "
            "the wide strokes. Put the threshold about halfway between paper and ink."
        ),
        at_least=0.93,
    ),
}
