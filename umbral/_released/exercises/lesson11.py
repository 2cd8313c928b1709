"""Lesson 11: Parker's drops, the steps of Yasuda's method, and hysteresis."""

from collections.abc import Sequence

import numpy as np

from umbral._released.illustrations.lesson11 import three_pages
from umbral.course.hysteresis import exercises as hysteresis
from umbral.course.page_goals import f_on
from umbral.course.pipelines import exercises as pipelines
from umbral.teaching.checking import Function, Goal


def _swapped(f: float, ring: Sequence[float], t1: float) -> float:
    return f if max(ring) - min(ring) < t1 else sum(ring) / 8


EXERCISES = {
    "11.1": pipelines.EXERCISES["gradient_row"],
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
    "11.3": pipelines.EXERCISES["local_stretch"],
    "11.4": pipelines.EXERCISES["final_width"],
    "11.5": pipelines.EXERCISES["two_scans"],
    "11.6": hysteresis.EXERCISES["one_row"],
    "11.7": Goal(
        f_on(three_pages),
        "F",
        "Failing on the faded pages? Choose a rule that measures the contrast by itself. "
        "Failing on the bold one? Widen the window.",
        at_least=0.9,
    ),
}
