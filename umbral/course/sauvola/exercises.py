"""The judges of lesson 09."""

from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from skimage import data

from umbral.course.page_goals import f_on, numbered_pages
from umbral.course.windows import either_mirror, mean_and_deviation, random_window_case
from umbral.messages import _
from umbral.teaching.checking import Answer, Exercise, Function, Goal

_STROKE = np.array([[200, 200, 50, 200, 200]] * 3, np.uint8)
_BORDER = _('Only the border is wrong. Use mode="mirror".')


def _deviation(image: NDArray[Any], window: int, mode: str = "mirror") -> Any:
    return mean_and_deviation(image, window, mode)[1]


def _overflowed(image: NDArray[Any], window: int) -> Any:
    m = mean_and_deviation(image, window)[0]
    squares = ndimage.uniform_filter((image**2).astype(float), window, mode="mirror")
    return np.sqrt(np.maximum(squares - m**2, 0))


def _sauvola(
    image: NDArray[Any], window: int, k: float, r: float, mode: str = "mirror", slip: str = ""
) -> Any:
    """Sauvola's mask, or the mask with one `slip` in its rule."""
    m, s = mean_and_deviation(image, window, mode)
    t = m * (1 + k * (s / (128 if slip == "r" else r) - 1))
    return {"surface": t, "bright": image > t, "strict": image < t}.get(slip, image <= t)


@cache
def _pale_and_wide() -> Any:
    return numbered_pages(
        shape=(160, 420), size=40, stroke=14, contrast=0.26, fading=0.1, noise=3, stains=0, bleed=0
    )


EXERCISES: dict[str, Exercise] = {
    "blank_paper": Answer(
        42,
        _("Half of the noise is below its mean. T is only 0.2 standard deviations lower."),
        [
            (0, _("That would be ideal. But weak noise also gives a small s. Where is T?")),
            (2, _("About 2% are two standard deviations below the mean. Here k is only −0.2.")),
            (16, _("About 16% are one standard deviation below the mean. Here k is only −0.2.")),
            (58, _("That is the percentage above the threshold. The foreground is below it.")),
        ],
        _("The strength of the noise does not matter."),
        tolerance=0.5,
        unit="percent",
    ),
    "window_std": Function(
        _deviation,
        [
            (_STROKE, 3),
            (_STROKE, 5),
            (np.full((3, 3), 200, np.uint8), 3),
            # After the busy part, rounding makes the variance of the flat part negative.
            (np.pad(random_window_case(np.random.default_rng(0), 3)[0], 9, "maximum"), 3),
            (np.pad(data.page()[10:30, 10:30], 12, constant_values=201), 7),
        ],
        _(
            "Convert the image to float. Take the window means of the image and of its square. "
            "Use np.maximum(variance, 0) before the square root."
        ),
        [
            (lambda *case: _deviation(*case) ** 2, _("That is the variance. Take its root.")),
            (_overflowed, _("The squares overflow in uint8. Convert to float before squaring.")),
            (partial(_deviation, mode="constant"), _BORDER),
            (partial(_deviation, mode="nearest"), _BORDER),
        ],
        tolerance=1e-3,
        agree=either_mirror(_deviation, 1e-3),
        random_case=random_window_case,
    ),
    "whole_method": Function(
        _sauvola,
        [
            (_STROKE, 3, 0.2, 128),
            (np.full((3, 3), 200, np.uint8), 3, 0.2, 128),
            (np.zeros((3, 3), np.uint8), 3, 0.2, 128),
            (data.page(), 15, 0.2, 128),
        ],
        _("Compute m and s in float. For s = 0, T must be m·(1 − k). Return the mask image <= T."),
        [
            (partial(_sauvola, slip="surface"), _("That is T. Now return the mask.")),
            (partial(_sauvola, slip="bright"), _("The ink is dark. Use image <= T.")),
            (partial(_sauvola, slip="strict"), _("A pixel equal to T is foreground. Use <=.")),
            (partial(_sauvola, slip="r"), _("Use the argument r instead of 128.")),
            (partial(_sauvola, mode="constant"), _BORDER),
            (partial(_sauvola, mode="nearest"), _BORDER),
        ],
        _("Your function also gives the right mask for the photograph."),
        agree=either_mirror(_sauvola),
        ready_made=["binarize", "binarize_sauvola", "threshold_sauvola"],
        random_case=lambda rng, size: (
            *random_window_case(rng, size),
            round(rng.uniform(0.05, 0.5), 3),
            int(rng.integers(64, 129)),
        ),
    ),
    "largest_k": Answer(
        0.1,
        _("With s = 0, the threshold is m·(1 − k). Set it equal to the level of the pencil."),
        [
            (0.9, _("That is 1 − k, the fraction of the paper's level that remains.")),
            (0.2, _("The line is 20 levels below the paper. What fraction of m is that?")),
            (1 / 9, _("Divide by the level of the paper, not by the level of the pencil.")),
        ],
        _("So k is about the lowest relative contrast that Sauvola's method can find."),
        tolerance=0.004,
        unit="share",
    ),
    "pale_and_wide": Goal(
        f_on(_pale_and_wide),
        "F",
        _(
            "Look at your mask of the sample. If the strokes are hollow, increase the window. "
            "If they are missing, decrease k. If the paper has specks, increase k."
        ),
        at_least=0.85,
    ),
}
