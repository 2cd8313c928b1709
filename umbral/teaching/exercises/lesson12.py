"""Lesson 12: Palumbo's corners and margin, and Kamel's pairs and reach."""

import itertools
from collections.abc import Sequence
from functools import partial

from umbral.teaching.checking import Answer, Function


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
        [([200, 200, 200, 0], 15), ([10, 5], 15), ([15, 100, 200], 15), ([90, 180, 220], 100)],
        "Average only the pixels above t2, and give 0 if there are none.",
        [
            (
                lambda corners, t2: sum(level for level in corners if level > t2) / len(corners),
                "The dark pixels are left out of the sum. Are they left out of the count?",
            ),
            (
                lambda corners, t2: sum(p := [level for level in corners if level > t2]) / len(p),
                "The mean is right now. But what if no pixel is above t2?",
            ),
        ],
    ),
    "12.3": Function(
        _is_stroke,
        [(list(flags),) for flags in sorted(itertools.product((0, 1), repeat=8), key=sum)],
        "For each i from 0 to 3, look at points i, i + 1, i + 4 and (i + 5) % 8.",
        [
            (partial(_is_stroke, steps=(0, 4)), "One opposite pair is not enough: edges have one."),
            (partial(_is_stroke, tries=3), "The circle closes: points 7 and 0 are adjacent too."),
            (
                lambda lighter: sum(lighter) >= 4,
                "It matters which points are lighter, not how many.",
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
}
