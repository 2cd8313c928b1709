"""The judges of lesson 17's exercises."""

from collections.abc import Sequence

import numpy as np

from umbral.course.keyer_homework import exercises as homework
from umbral.teaching.checking import (
    Exercise,
    Function,
)


def _marks(errors: Sequence[float], goal: float, limit: float, out_of: float) -> float:
    return _uncapped([min(error, limit) for error in errors], goal, limit, out_of)


def _uncapped(errors: Sequence[float], goal: float, limit: float, out_of: float) -> float:
    return float(np.interp(np.mean(errors), [goal, limit], [out_of, 0]))


def _unbounded(errors: Sequence[float], goal: float, limit: float, out_of: float) -> float:
    return float(out_of * (limit - np.minimum(errors, limit).mean()) / (limit - goal))


EXERCISES: dict[str, Exercise] = {
    "17.1": homework.EXERCISES["corner"],
    "17.2": homework.EXERCISES["soft_error"],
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
        homework.greenness,
        [
            (np.array([[[40, 200, 60]]], np.uint8),),
            (np.array([[[220, 110, 50]]], np.uint8),),
            (np.array([[[90, 90, 90], [0, 255, 0], [20, 60, 210]]], np.uint8),),
        ],
        "The result should run from -1 to 1, and be negative on an orange suit.",
        slips=[
            (homework.wrapping, "A uint8 cannot be negative. When does the division by 255 happen?")
        ],
        tolerance=1e-6,
    ),
    "17.5": homework.EXERCISES["diagnose"],
    "17.6": homework.EXERCISES["overflow"],
    "17.7": homework.EXERCISES["choose_full"],
}
