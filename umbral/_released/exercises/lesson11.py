"""Lesson 11: Parker's drops, the steps of Yasuda's method, and hysteresis."""

from collections.abc import Sequence

import numpy as np

from umbral._released.illustrations.lesson11 import three_pages
from umbral.course.hysteresis import exercises as hysteresis
from umbral.course.page_goals import f_on
from umbral.teaching.checking import Answer, Function, Goal, in_parts


def _swapped(f: float, ring: Sequence[float], t1: float) -> float:
    return f if max(ring) - min(ring) < t1 else sum(ring) / 8


def _step3(f: float, low: float, high: float, m: float, t2: float) -> float:
    return 255 if high - low < t2 or f >= m else 255 * (f - low) / (m - low)


EXERCISES = {
    "11.1": Answer(
        [0, -140, 0, 0, -140, 0],
        "For each pixel, subtract the brightest among itself and its left and right neighbors.",
        [
            (
                [0, -140, -140, -140, -140, 0],
                "Do the two middle pixels have any paper beside them?",
            ),
            ([0, 140, 0, 0, 140, 0], "Mind the sign: the pixel minus its brightest neighbor."),
            ([140, -140, 0, 0, -140, 140], "The paper has neighbors above and below it too."),
        ],
        "The inside of the stroke looks exactly like paper.",
        also=[[[0, -140, 0, 0, -140, 0]]],  # As a picture of one row.
    ),
    "11.2": Function(
        lambda f, ring, t1: sum(ring) / 8 if max(ring) - min(ring) < t1 else f,
        [
            (209, [200, 202, 198, 200, 201, 199, 200, 200], 20),
            (60, [200, 200, 60, 200, 200, 200, 60, 200], 20),
            (90, [100, 120, 100, 100, 100, 100, 100, 100], 20),
            (0, [10, 40, 10, 40, 10, 40, 10, 40], 50),
            (100, [100, 100, 100, 100, 100, 100, 100, 116], 20),
            (40, [200, 200, 204, 200, 200, 200, 204, 200], 20),
        ],
        "Give the mean of the 8 neighbors if their range is under t1, and the pixel otherwise.",
        [
            (_swapped, "This keeps the noise on flat paper, and blurs the edges of the strokes."),
            (
                lambda f, ring, t1: (max(ring) + min(ring)) / 2 if np.ptp(ring) < t1 else f,
                "That is halfway between the extremes. The mean hears from all 8 neighbors.",
            ),
            (
                lambda f, ring, t1: np.median(ring) if np.ptp(ring) < t1 else f,
                "That is the neighbors' median. This step takes their mean.",
            ),
            (
                lambda f, ring, t1: sum(ring) / 8,
                "Now every pixel is averaged, and the strokes blur. When is it safe?",
            ),
            (
                lambda f, ring, t1: sum(ring) / 8 if max(ring) - min(ring) <= t1 else f,
                "Nearly. A range of exactly t1 is not under t1.",
            ),
        ],
        starter=_swapped,
    ),
    "11.3": Function(
        _step3,
        [
            (100, 40, 220, 160, 50),
            (200, 40, 220, 160, 50),
            (195, 190, 210, 200, 50),
            (110, 100, 150, 130, 50),
            (80, 80, 80, 80, 50),
            (107, 90, 200, 171, 20),
        ],
        "Two separate reasons give 255. Otherwise the minimum goes to 0, and the mean to 255.",
        [
            (
                lambda f, low, high, m, t2: (
                    255 if high - low < t2 and f >= m else 255 * (f - low) / (m - low)
                ),
                'Either reason alone is enough for 255. Join the two with "or", not "and".',
            ),
            (
                lambda f, low, high, m, t2: (
                    255 if high - low < t2 or f >= m else 255 * (f - low) / (high - low)
                ),
                "It is the window's mean that goes to 255, not its maximum.",
            ),
            (
                lambda f, low, high, m, t2: 255 * (f - low) / (m - low),
                "The stretch is right. Two kinds of pixel skip it, and are simply paper.",
            ),
            (
                lambda f, low, high, m, t2: 255 if high - low < t2 or f >= m else 255 * f / m,
                "That sends black to 0. It is the window's minimum that should go there.",
            ),
            (
                lambda f, low, high, m, t2: 255 if f >= m else 255 * (f - low) / (m - low),
                "That stretches the grain of a blank window too. Use t2.",
            ),
            (
                lambda f, low, high, m, t2: 255 if high - low < t2 else 255 * (f - low) / (m - low),
                "A pixel brighter than the mean would go past 255.",
            ),
            (
                lambda f, low, high, m, t2: _step3(f, low, high, m, t2 + 0.5),
                "Nearly. A range of exactly t2 is not under t2.",
            ),
        ],
        tolerance=1,  # A gray level may be rounded, either way.
    ),
    "11.4": Answer(
        5,
        "A pixel is object if any pixel of its 3 × 3 block is dark. Whose blocks touch the stroke?",
        [
            (3, "The pixels next to the stroke have a dark pixel in their blocks too."),
            (4, "The stroke has two sides."),
            (1, "The minimum needs just one dark pixel in the block, not all nine."),
        ],
        "Two pixels more, whatever the stroke's width.",
    ),
    "11.5": in_parts(
        step=Answer(
            1,
            "Give a step from 1 to 4. Compare the panels of explain for the two scans, in order.",
            [
                (2, "Smoothing treats both alike. Do they have the same contrast when it begins?"),
                (3, "The writing vanishes there, but it arrives too faint. Why, in this scan?"),
                (4, "Step 4 is handed a blank page. Look earlier."),
            ],
            also=["step 1", "stretch"],
        ),
        remedy=Answer(
            "median filter",
            'Answer with "wider window", "more light", "median filter" or "higher t3".',
            [
                ("wider window", "The strokes are too faint in any window. See min() and max()."),
                ("more light", "The first scan had the same light. Look at min() and max()."),
                ("higher t3", "By step 4 the page is pure white. Look at min() and max()."),
            ],
            "Two pixels had switched the stretch off.",
            also=["a median filter", "median", "a median filter beforehand"],
        ),
    ),
    "11.6": hysteresis.EXERCISES["one_row"],
    "11.7": Goal(
        f_on(three_pages),
        "F",
        "Failing on the faded pages? Choose a rule that measures the contrast by itself. "
        "Failing on the bold one? Widen the window.",
        at_least=0.9,
    ),
}
