"""Lesson 12: Palumbo's corners and margin, Kamel's pairs and reach, and the closing."""

import itertools
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral._released.illustrations.lesson12 import bordered_scans, top_hat
from umbral.course.page_goals import f_on
from umbral.teaching.checking import Answer, Choice, Function, Goal, in_parts

_WRAPS = "In uint8 that wraps around. Compare closing − image, which cannot, with `contrast`."


def _over_all(corners: Sequence[float], t2: float) -> float:
    return sum(level for level in corners if level > t2) / len(corners)


def _under(*filters: Any, compare: Any = np.greater) -> Any:
    """The rule of exercise 12.6, with other filters in place of the closing's two."""

    def rule(image: NDArray[Any], window: int, contrast: float) -> Any:
        paper = image
        for step in filters:
            paper = step(paper, window, mode="mirror")
        return compare(paper.astype(int) - image, contrast)

    return rule


def _closing(image: NDArray[Any], window: int) -> Any:
    return ndimage.grey_closing(image, window, mode="mirror")


def _card() -> NDArray[np.uint8]:
    """Strokes, a blot and a wide dark area, in a margin that makes every border rule alike."""
    card = np.full((30, 44), 200, np.uint8)
    card[8:22, 8], card[8:22, 12:16], card[10:20, 22:36], card[14, 24:34] = 160, 60, 110, 30
    return card


def _made_by(right: str) -> Choice:
    asks = {
        "sauvola": "Sauvola marks ink as long as some paper is in its window, 15 pixels wide.",
        "parker": "Parker marks only ink that has a brighter pixel right next to it.",
        "kamel": "Kamel marks only ink that has paper on two opposite sides.",
    }
    return Choice(right, {name: hint for name, hint in asks.items() if name != right})


def _paper_level(corners: Sequence[float], t2: float) -> float:
    paper = [level for level in corners if level > t2]
    return sum(paper) / len(paper) if paper else 0


def _is_stroke(lighter: Sequence[int], steps: Sequence[int] = (0, 1, 4, 5), tries: int = 4) -> bool:
    return any(all(lighter[(i + step) % 8] for step in steps) for i in range(tries))


EXERCISES = {
    "12.1": Answer(
        100 / 3,
        "On flat paper a₁ = a₂ = g. Solve 0.84·g + 2 > 0.9·g for g.",
        [
            (15, "That is t1, the first test. The second test alone already marks brighter paper."),
            (2 / 0.9, "The corners are at g too: keep the term 0.84·g."),
        ],
        "In a very dark photograph, lower t5.",
        tolerance=0.7,
    ),
    "12.2": Function(
        _paper_level,
        [
            ([200, 200, 200, 0], 15),
            ([10, 5], 15),
            ([15, 100, 200], 15),
            ([90, 180, 220], 100),
            ([0, 100, 110, 210], 15),
        ],
        "Average only the pixels strictly above t2, and give 0 if there are none.",
        [
            (_over_all, "The dark pixels are left out of the sum. Are they left out of the count?"),
            (
                lambda corners, t2: sum(p := [level for level in corners if level > t2]) / len(p),
                "The mean is right now. But what if no pixel is above t2?",
            ),
            (
                lambda corners, t2: np.mean([level for level in corners if level > t2]),
                "The mean is right now. But what if no pixel is above t2?",
            ),
            (
                lambda corners, t2: np.median([level for level in corners if level > t2] or [0]),
                "That is the median of the paper pixels. Palumbo takes their mean.",
            ),
        ],
        starter=_over_all,
    ),
    "12.3": Function(
        _is_stroke,
        [(list(flags),) for flags in sorted(itertools.product((0, 1), repeat=8), key=sum)],
        "Which point is opposite point i? Use % 8 to go around the circle, and try every i.",
        [
            (partial(_is_stroke, steps=(0, 4)), "One opposite pair is not enough: edges have one."),
            (partial(_is_stroke, tries=3), "The circle closes: points 7 and 0 are adjacent too."),
            (
                lambda lighter: sum(lighter) >= 4,
                "It matters which points are lighter, not how many.",
            ),
            (
                lambda lighter: sum(lighter[i] and lighter[i + 4] for i in range(4)) >= 2,
                "The two opposite pairs must also be next to each other.",
            ),
        ],
        "That is every possible pattern of eight points.",
    ),
    "12.4": Answer(
        5,
        "The window is 7 columns wide. How many must be paper, to lift its mean by more than 30?",
        [
            (6, "One column of paper lifts the mean by 140 / 7 = 20. Is that enough?"),
            (3, "A window reaches 2·stroke columns from the pixel, so it sees past a wider bar."),
            (2, "That many columns must be paper. How many does that leave for the bar?"),
            (7, "Then the window is all ink, and no lighter than the pixel."),
        ],
    ),
    "12.5": in_parts(A=_made_by("kamel"), B=_made_by("parker"), C=_made_by("sauvola")),
    "12.6": Function(
        top_hat,
        [
            (_card(), 3, 20),
            (_card(), 5, 20),
            (_card(), 5, 40),
            (_card(), 7, 100),
            (_card(), 7, 120),
        ],
        "Take the window maximum, then the window minimum of that, and subtract the image.",
        [
            (
                _under(ndimage.maximum_filter),
                "The maximum alone eats into the wide area, whose edge is then marked. Regrow it.",
            ),
            (
                _under(ndimage.minimum_filter, ndimage.maximum_filter),
                "The minimum first spreads the ink. It is the maximum that wipes it out.",
            ),
            (
                _under(ndimage.maximum_filter, ndimage.minimum_filter, compare=np.greater_equal),
                "Nearly. The depth must be more than `contrast`, not equal to it.",
            ),
            (lambda image, w, c: image + c < _closing(image, w), _WRAPS),
            (lambda image, w, c: image < _closing(image, w) - c, _WRAPS),
            (
                lambda image, w, c: image - _closing(image, w) > c,
                "The closing is the brighter of the two. Subtract the other way around.",
            ),
            (
                lambda image, w, c: _closing(image, w) - image,
                "That is the depth. Compare it with `contrast`, to make a mask.",
            ),
        ],
        "Three lines that know a stroke from an edge.",
    ),
    "12.7": Goal(
        f_on(bordered_scans),
        "F",
        "Only a rule that knows a stroke from an edge drops the border. Its window must span the "
        "broad strokes, and it should cut them about halfway down.",
        at_least=0.93,
    ),
}
