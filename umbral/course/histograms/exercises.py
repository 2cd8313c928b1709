"""The exercises of lesson 01."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.messages import _
from umbral.samples import load, mixture_scene
from umbral.teaching.checking import Answer, Exercise, Function, Goal, as_mask


def _percent_wrong(mask: Any) -> float:
    truth = mixture_scene(3).truth
    return 100 * float(np.mean(as_mask(mask, truth.shape) != truth))


def _image_and_level(rng: np.random.Generator, size: int) -> tuple[NDArray[np.uint8], int]:
    image = rng.integers(0, 256, (size, size + 1), np.uint8)
    return image, int(rng.choice(image.ravel()))


EXERCISES: dict[str, Exercise] = {
    "overflow": Answer(
        14,
        _("Add the two numbers. If the sum is above 255, subtract 256."),
        [
            (270, _("A uint8 cannot hold a number above 255.")),
            (255, _("NumPy does not stop at 255. It continues from 0.")),
            (15, _("A uint8 has 256 values, so 256 becomes 0.")),
        ],
    ),
    "ink_area": Function(
        lambda image, t: (image <= t).sum(),
        [
            (np.array([[10, 200, 220]]), 100),
            (np.array([[10, 100, 220]]), 100),
            (np.array([[0, 5, 5], [9, 5, 7]]), 5),
            (np.array([[40, 50], [60, 70]]), 20),
            (load("text"), 100),
        ],
        _("Compare the image with t to get a mask. Then sum the mask."),
        [
            (lambda image, t: (image < t).sum(), _("A pixel exactly at t is dark too.")),
            (
                lambda image, t: (image > t).sum(),
                _("That counts the paper. Ink is the dark class."),
            ),
            (lambda image, t: image <= t, _("That is the right mask. Now count its True values.")),
            (lambda image, t: image[image <= t].sum(), _("That adds up levels. Count the pixels.")),
            (
                lambda image, t: (image <= t).mean(),
                _("That is a fraction. Give the number of pixels."),
            ),
            (
                lambda image, t: sum(image <= t),
                _("Python's sum adds each column separately. Use mask.sum() to add all pixels."),
            ),
        ],
        random_case=_image_and_level,
    ),
    "fraction": Answer(
        15 / 50,
        _("Add the counts of the levels above 2, and divide by the sum of all the counts."),
        [
            (20 / 50, _("Level 2 is dark. A bright pixel is strictly above t.")),
            (35 / 50, _("That is the fraction in the dark class, but the foreground is bright.")),
            (15, _("That is the number of foreground pixels. Divide it by the total.")),
        ],
        unit="share",
    ),
    "matching": Answer(
        ("B", "C", "A"),
        _("Start with the image that has several large areas of different brightness."),
        [
            (
                ("B", "A", "C"),
                _("Camera is right. Which is brighter: the paper, or the background of the cell?"),
            )
        ],
    ),
    "smoothing": Goal(
        _percent_wrong,
        _("Percent of the pixels wrong"),
        _("Smooth until the histogram has two peaks, and no more. Then put t in the valley."),
        at_most=1.5,
        slips=[
            (
                lambda mask: _percent_wrong(mask) > 75,
                _("Your mask is True on the background. The foreground is dark."),
            ),
            (
                lambda mask: np.mean(np.asarray(mask, bool)) < 0.15,
                _(
                    "Too little is foreground. Find the valley in the histogram of the smoothed "
                    "image."
                ),
            ),
        ],
        digits=1,
    ),
}
