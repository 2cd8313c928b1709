"""The judges of lesson 07b."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from umbral.messages import _
from umbral.teaching.checking import Answer, Exercise, Function, in_parts

_DISPUTES = [([1, 2, 7], 0, 1), ([1, 2, 7], 1, 0), ([1, 2, 7], 1, 1), ([5, 1, 4, 2, 8], 0, 3)]


def _moved(counts: Sequence[int], a: int, b: int, *, order: bool = True, skip: int = 1) -> float:
    low, high = sorted((a, b)) if order else (a, b)
    return sum(counts[low + skip : high + skip]) / sum(counts)


def _dispute(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    return rng.integers(1, 20, size + 2), *rng.integers(0, size + 1, 2).tolist()


EXERCISES: dict[str, Exercise] = {
    "ink_fraction": Answer(
        0.2,
        _("Put a skewness of −1.5 into the formula for the weight of the dark class."),
        slips=[
            (0.8, _("That is the weight of the bright class. Keep the sign of the skewness.")),
            (-0.6, _("That is the difference of the two weights. One more step is needed.")),
        ],
        praise=_("You have measured an area without a threshold."),
        tolerance=0.005,
        unit="share",
    ),
    "distances": in_parts(
        kapur_changes=Answer(False, _("Does the entropy use the value of a level, or its count?")),
        huang_changes=Answer(True, _("Look at the formula for u. Does it use a distance?")),
        otsu_changes=Answer(True, _("A variance is made of distances, and those have changed.")),
    ),
    "disputed": Function(
        _moved,
        [(np.array(counts), a, b) for counts, a, b in _DISPUTES],
        _("Add the counts above the lower threshold, up to and including the higher. Divide by N."),
        slips=[
            (partial(_moved, order=False), _("Either threshold may be the higher one.")),
            (partial(_moved, skip=0), _("The lower threshold's own level is dark for both.")),
        ],
        unit="share",
        random_case=_dispute,
    ),
}
