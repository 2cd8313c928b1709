"""The exercises of lesson 00."""

import numpy as np

from umbral.messages import _
from umbral.methods.catalog import binarize
from umbral.methods.otsu import threshold_otsu
from umbral.samples import load
from umbral.teaching.checking import Answer, Exercise, Function, Split

EXERCISES: dict[str, Exercise] = {
    "dark_pixels": Answer(
        3,
        _("Compare each of the five levels with 100. Count those at or below 100."),
        [
            (2, _("The pixel that is exactly 100 is dark too.")),
            ([12, 80, 100], _("Those are the dark pixels. How many are there?")),
        ],
    ),
    "camera": Split(
        threshold_otsu(load("camera")),
        load("camera"),
        _("Check both menus. Then read t above the line in the histogram."),
        [
            (
                threshold_otsu(load(name)),
                _("That is Otsu's threshold for {name}. Choose camera.").format(name=name),
            )
            for name in ("coins", "page")
        ],
    ),
    "find_coins": Function(
        lambda image: binarize(image, objects="bright"),
        [
            (np.array([[20, 200]], np.uint8),),
            (np.array([[90, 10, 80]], np.uint8),),
            (load("coins"),),
        ],
        _("Keep Otsu's method, and return a mask that is True on the bright pixels."),
        [
            (
                binarize,
                _(
                    "Your mask is True on the dark pixels. Tell binarize that the objects are "
                    "bright."
                ),
            ),
            (
                lambda image: binarize(load("coins"), objects="bright"),
                _("That always loads the sample. Use the function's own image."),
            ),
        ],
        starter=binarize,
        random_case=lambda rng, size: (rng.integers(0, 256, (size + 1, 4), np.uint8),),
    ),
}
