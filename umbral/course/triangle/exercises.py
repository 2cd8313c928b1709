"""The judges of lesson 05."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from skimage import data

from umbral.messages import _
from umbral.teaching.checking import Answer, Exercise, Function, Split, in_parts, same

_OCCUPIED = [0, 1, 2, 3, 5, 6, 7, 8]  # The levels of the first exercise that hold pixels.


def _gaps(h: NDArray[Any], tail: str = "longer") -> dict[int, float]:
    """The gap at each level of a tail. Any `tail` but the longer one is a student's slip."""
    peak, occupied = int(h.argmax()), np.flatnonzero(h)
    first, last = (0, len(h) - 1) if tail == "array" else occupied[[0, -1]]
    lead = (last - peak) - (peak - first)
    bright = {"bright": True, "dark": False, "tie": lead >= 0}.get(tail, lead > 0)
    end = int(last if bright else first)
    levels = range(min(peak, end), max(peak, end) + 1)
    return {i: h[peak] * (i - end) / (peak - end) - h[i] for i in levels}


def _triangle(h: NDArray[Any], tail: str = "longer") -> int:
    gaps = _gaps(h, tail)
    return max(gaps, key=gaps.__getitem__)


def _has_the_same_gap(given: Any, expected: int, h: NDArray[Any]) -> bool:
    """Any of several tied levels will do, and so will their mean, which the library takes."""
    gaps = _gaps(h)
    tied = [i for i, gap in gaps.items() if np.isclose(gap, gaps.get(expected, np.nan))]
    return any(same(given, t) for t in [expected, *tied, np.mean(tied or expected)])


def _peak_with_tails(rng: np.random.Generator, size: int) -> tuple[NDArray[Any]]:
    height = rng.integers(30, 200)
    dark, bright = (
        1 + height * rng.uniform(0.3, 0.8) ** np.arange(1, n) + rng.integers(0, 5, n - 1)
        for n in rng.integers(3, 4 + 3 * size, 2)
    )
    counts = np.concatenate([dark[::-1], [height], bright]).astype(int)
    return (np.pad(counts, rng.integers(0, 2 * size, 2)),)


def _method(name: str, hint: str) -> Answer:
    return Answer(name, hint, also=[f"prewitt_{name}"] if name != "triangle" else [])


EXERCISES: dict[str, Exercise] = {
    "prewitt_by_hand": in_parts(
        valley=Split(
            5,
            _OCCUPIED,
            _("Smooth once, with a zero outside each end. Then search after the first peak."),
            slips=[(4, _("Prewitt I is the valley of the smoothed counts, not of those given."))],
        ),
        midpoint=Split(4.5, _OCCUPIED, _("Average the levels of the two smoothed peaks.")),
    ),
    "triangle": Function(
        _triangle,
        [
            (np.array([5, 36, 20, 6, 4, 3, 2, 1]),),
            (np.array([1, 2, 3, 4, 6, 20, 36, 5]),),
            (np.array([1, 2, 5, 30, 6, 3, 1]),),
            (np.array([0, 0, 0, 0, 4, 40, 9, 3, 2, 1]),),
            (np.array([3, 40, 31, 22, 12, 9]),),
            (np.array([8, 9, 10, 1]),),
            *((np.bincount(load().ravel()),) for load in (data.text, data.moon, data.cell)),
        ],
        _("Find the peak and the end. Return the level between them that has the largest gap."),
        slips=[
            (partial(_triangle, tail="bright"), _("The longer tail can also be the dark one.")),
            (partial(_triangle, tail="dark"), _("The longer tail can also be the bright one.")),
            (partial(_triangle, tail="tie"), _("If the tails are equally long, use the dark one.")),
            (partial(_triangle, tail="array"), _("A tail ends at its last level that has pixels.")),
            (
                lambda h: _triangle(h) - min(_gaps(h)),
                _("That is a position in your array of gaps. Convert it to a gray level."),
            ),
        ],
        agree=_has_the_same_gap,
        ready_made=["threshold_triangle"],
        random_case=_peak_with_tails,
    ),
    "outlier": in_parts(
        level=Answer(
            250,
            _("How long is the dark tail? The bright tail must be longer than that."),
            slips=[(249, _("There the tails are equally long, so the method uses the dark one."))],
        ),
        side=Answer(
            "above",
            _('Answer "above" or "below". The threshold always lies on the chosen tail.'),
            also=["up", "right"],
        ),
    ),
    "choose": in_parts(
        stars=_method("triangle", _("Which method does not need a second peak?")),
        unequal=_method("minimum", _("Which method finds the valley itself?")),
        letters=_method("intermodes", _("Which method uses only the positions of the two peaks?")),
    ),
}
