"""The judges of lesson 12b."""

from typing import Any

import numpy as np

from umbral.messages import _
from umbral.teaching.checking import Answer, Exercise, Function, in_parts


def _stretch(level: float, low: float, top: float) -> float:
    return 255 * (level - low) / (top - low)


def _step3(level: float, low: float, high: float, m: float, t2: float) -> float:
    return 255 if high - low < t2 or level >= m else _stretch(level, low, m)


def _random_window(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    levels = (rng.integers(0, 50) + rng.permutation(25 * size)[:5]).tolist()
    return levels[2], min(levels), max(levels), sum(levels) / 5, int(rng.integers(10, 80))


def _rounded_level(given: Any, expected: float, *case: Any) -> bool:
    """A gray level may be rounded, either way."""
    return bool(abs(given - expected) < 1e-4 or given in (np.floor(expected), np.ceil(expected)))


EXERCISES: dict[str, Exercise] = {
    "gradient_row": Answer(
        [0, -140, 0, 0, -140, 0],
        _("From each pixel, subtract the maximum of its 8 neighbors."),
        [
            ([0, -140, -140, -140, -140, 0], _("Do the two middle pixels touch any paper?")),
            ([0, 140, 0, 0, 140, 0], _("Check the sign: D is the pixel minus the maximum.")),
            ([140, -140, 0, 0, -140, 140], _("The paper also has neighbors above and below it.")),
        ],
        also=[[[0, -140, 0, 0, -140, 0]]],  # As an image of one row.
    ),
    "local_stretch": Function(
        _step3,
        [
            (100, 40, 220, 160, 50),
            (200, 40, 220, 160, 50),
            (195, 190, 210, 200, 50),
            (110, 100, 150, 130, 50),
            (80, 80, 80, 80, 50),
            (107, 90, 200, 171, 20),
        ],
        _("Each of two cases gives 255. Otherwise, the minimum becomes 0 and the mean 255."),
        [
            (
                lambda i, low, high, m, t2: (
                    255 if high - low < t2 and i >= m else _stretch(i, low, m)
                ),
                _('Each case alone gives 255. Join the two with "or", not with "and".'),
            ),
            (
                lambda i, low, high, m, t2: (
                    255 if high - low < t2 or i >= m else _stretch(i, low, high)
                ),
                _("The mean of the window must become 255, not its maximum."),
            ),
            (
                lambda i, low, high, m, t2: _stretch(i, low, m),
                _("The formula is right. Now add the two cases in which the pixel is paper."),
            ),
            (
                lambda i, low, high, m, t2: _step3(i, low, high, m, 0),
                _("That also stretches the noise of a blank window. Use t2."),
            ),
            (
                lambda i, low, high, m, t2: 255 if high - low < t2 else _stretch(i, low, m),
                _("A pixel that is brighter than the mean gives more than 255."),
            ),
            (
                lambda i, low, high, m, t2: _step3(i, low, high, m, t2 + 0.5),
                _("A window with a range of exactly t2 is not blank."),
            ),
        ],
        agree=_rounded_level,
        random_case=_random_window,
    ),
    "final_width": Answer(
        5,
        _("A pixel is foreground if its 3 × 3 window has a dark pixel. Which windows have one?"),
        [
            (3, _("The pixels next to the stroke also have a dark pixel in their windows.")),
            (4, _("The stroke has two sides.")),
            (1, _("One dark pixel in the window is enough to make the minimum dark.")),
        ],
    ),
    "two_scans": in_parts(
        step=Answer(
            1,
            _("Give a step from 1 to 4. Compare the figures of explain for the two scans."),
            [
                (2, _("Do the two scans have the same contrast when step 2 begins?")),
                (3, _("The writing disappears there, because it is too faint. Why is it faint?")),
                (4, _("Step 4 receives a blank page. Look at the earlier steps.")),
            ],
            also=["step 1", "stretch"],
        ),
        remedy=Answer(
            "median filter",
            _('Answer with "wider window", "more light", "median filter" or "higher t3".'),
            [
                ("wider window", _("The strokes are faint in any window. See min() and max().")),
                ("more light", _("The first scan had the same light. See min() and max().")),
                ("higher t3", _("Before step 4, the page is already white. See min() and max().")),
            ],
            also=["a median filter", "median", "a median filter beforehand"],
        ),
    ),
}
