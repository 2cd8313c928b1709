"""Exercises of lesson 00."""

import numpy as np

from umbral.methods.catalog import binarize
from umbral.methods.otsu import threshold_otsu
from umbral.samples import load
from umbral.teaching.checking import Answer, Exercise, Function, Split

EXERCISES: dict[str, Exercise] = {
    "0.1": Answer(
        3,
        "Go through the five levels and ask of each: is it at or below 100?",
        [
            (2, "What about the pixel that is exactly 100? Dark means at or below t."),
            ([12, 80, 100], "Those are the dark ones. How many are they?"),
        ],
    ),
    "0.2": Split(
        threshold_otsu(load("camera")),
        load("camera"),
        "Check both menus, then read t above the line in the histogram.",
        [
            (threshold_otsu(load(name)), f"That is Otsu's threshold for {name}. Choose camera.")
            for name in ("coins", "page")
        ],
    ),
    "0.3": Function(
        lambda image: binarize(image, objects="bright"),
        [
            (np.array([[20, 200]], np.uint8),),
            (np.array([[90, 10, 80]], np.uint8),),
            (load("coins"),),
        ],
        "Keep Otsu's method, and return its mask with True on the bright pixels.",
        [
            (binarize, "The dark pixels are marked. Tell binarize what kind of objects you have."),
            (
                lambda image: binarize(load("coins"), objects="bright"),
                "That always loads the sample. Work on the function's own image.",
            ),
        ],
        starter=binarize,
    ),
}
