"""Lesson 12: Palumbo's corners and margin, Kamel's pairs and reach, and the closing."""

from collections.abc import Sequence

import numpy as np

from umbral.course.strokes import exercises as strokes
from umbral.teaching.checking import Choice, Function, in_parts


def _over_all(corners: Sequence[float], t2: float) -> float:
    return sum(level for level in corners if level > t2) / len(corners)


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


EXERCISES = {
    "12.1": strokes.EXERCISES["darkest_paper"],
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
    "12.3": strokes.EXERCISES["is_stroke"],
    "12.4": strokes.EXERCISES["widest_bar"],
    "12.5": in_parts(A=_made_by("kamel"), B=_made_by("parker"), C=_made_by("sauvola")),
    "12.6": strokes.EXERCISES["top_hat"],
    "12.7": strokes.EXERCISES["borders"],
}
