"""The judges of lesson 10."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from skimage import data

from umbral.course.contrast.figures import shadowed_signs
from umbral.course.page_goals import f_on
from umbral.course.windows import random_window_case
from umbral.messages import _
from umbral.teaching.checking import Answer, Exercise, Function, Goal, Verdict

_MAJORITY = _("The median becomes ink as soon as ink is the majority of the window.")
_PERCENT = Answer(
    80,
    _("White's threshold is m / bias. By what percentage is that below m?"),
    [
        (0.8, _("That is a fraction. With percent=0.8, T is only 0.8% below the mean.")),
        (20, _("T is 20% of the mean. Wellner's percent says how far below the mean T is.")),
        (400, _("The mean is 400% above the pixel. Measure from the mean, not from the pixel.")),
    ],
    tolerance=0.01,
)


def _percent(answer: Any) -> Verdict:
    """The answer is the value of a parameter, so "80%" is right and 0.8 is not."""
    return _PERCENT(answer.strip().removesuffix("%") if isinstance(answer, str) else answer)


def _bernsen(image: NDArray[Any], window: int, contrast: float, dtype: type = int) -> Any:
    levels: NDArray[Any] = image.astype(dtype)
    low, high = ndimage.minimum_filter(levels, window), ndimage.maximum_filter(levels, window)
    return (high - low >= contrast) & (image <= (low + high) / 2)


EXERCISES: dict[str, Exercise] = {
    "widest_stroke": Answer(
        7,
        _("Sort the 15 columns of the window from dark to bright. Which of them is the median?"),
        [
            (8, _("With 8 columns of ink, the median is ink. Is ink 15% darker than ink?")),
            (7.5, _("That is half the window. A stroke is a whole number of pixels wide.")),
            (14, _MAJORITY),
            (15, _MAJORITY),
        ],
        _("So the median needs a window more than twice as wide as the stroke."),
    ),
    "percent": _percent,
    "bernsen": Function(
        _bernsen,
        [
            (np.array([[200, 50, 200]], np.uint8), 3, 60),
            (np.array([[201, 197, 203]], np.uint8), 3, 60),
            (np.array([[160, 100, 160]], np.uint8), 3, 60),
            (np.array([[50, 125, 200]], np.uint8), 3, 60),
            (data.page(), 15, 60),
        ],
        _("A foreground pixel needs both high - low >= contrast and image <= (low + high) / 2."),
        [
            (partial(_bernsen, dtype=np.uint8), _("The sum overflows in uint8. Convert to int.")),
            (
                lambda image, window, contrast: _bernsen(image, window, contrast + 0.5),
                _("A range of exactly contrast is enough."),
            ),
            (
                lambda image, window, contrast: _bernsen(image, window, 0),
                _("Without the test of the range, the noise of a blank window is marked too."),
            ),
        ],
        ready_made=["binarize", "binarize_bernsen", "threshold_bernsen"],
        random_case=lambda rng, size: (*random_window_case(rng, size), int(rng.integers(40, 140))),
    ),
    "one_outlier": Answer(
        224,
        _("Find T for a pixel near the outlier. How many pixels have it in their window?"),
        [
            (0, _("The outlier raises the maximum of every window that contains it.")),
            (1, _("The outlier is above T. Look at the ordinary paper around it.")),
            (225, _("Nearly. One pixel of that square is above T.")),
        ],
    ),
    "sharp_shadow": Goal(
        f_on(shadowed_signs),
        "F",
        _(
            "Which smoothing follows the edge of a shadow, and how wide must its window be? "
            "If the strokes are too wide, increase percent."
        ),
        at_least=0.9,
    ),
}
