"""Exercises of lesson 01."""

from typing import Any

import numpy as np

from umbral.samples import mixture_scene
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    Split,
    as_mask,
    in_parts,
)


def _percent_wrong(mask: Any) -> float:
    truth = mixture_scene(3).truth
    return 100 * float(np.mean(as_mask(mask, truth.shape) != truth))


EXERCISES: dict[str, Exercise] = {
    "1.1": Function(
        lambda image, t: (image <= t).sum(),
        [
            (np.array([[10, 200, 220]]), 100),
            (np.array([[10, 100, 220]]), 100),
            (np.array([[0, 5, 5], [9, 5, 7]]), 5),
            (np.array([[40, 50], [60, 70]]), 20),
        ],
        "Compare the image with t to get a mask, then sum the mask.",
        [
            (lambda image, t: (image < t).sum(), "A pixel exactly at t is dark too."),
            (lambda image, t: (image > t).sum(), "That counts the paper. Ink is the dark class."),
            (lambda image, t: image <= t, "That is the right mask. Now count its True values."),
            (lambda image, t: image[image <= t].sum(), "That adds up levels. Count the pixels."),
            (lambda image, t: (image <= t).mean(), "That is their share. Give their number."),
            (
                lambda image, t: sum(image <= t),
                "Python's sum adds up each column. The mask's own .sum() adds up everything.",
            ),
        ],
    ),
    "1.2": Answer(
        15 / 50,
        "Add the counts of the levels above 2, and divide by the sum of all the counts.",
        [
            (20 / 50, "Level 2 itself is dark: bright means strictly above t."),
            (35 / 50, "That is the dark class's share, and the objects are bright."),
            (15, "That is the number of object pixels. What share of the total is it?"),
        ],
        unit="share",
    ),
    "1.3": Answer(
        ("B", "C", "A"),
        "Start with the picture that has several large areas of different brightness.",
        [(("B", "A", "C"), "Camera is right. Which is brighter: the paper, or the cell's ground?")],
    ),
    "1.4": Split(
        145,
        np.arange(40, 296),
        "Follow the brightest pixel that was background, of level 105. What is its level now?",
        [
            (105, "Every pixel has moved, so the old threshold would call more of them bright."),
            (65, "The levels went up, and the threshold must go with them."),
        ],
    ),
    "1.5": Goal(
        _percent_wrong,
        "Percent of the pixels wrong",
        "Smooth until the histogram has two modes, and no more. Then cut in the valley.",
        at_most=1.5,
        slips=[
            (lambda mask: _percent_wrong(mask) > 75, "That marks the ground. The blobs are dark."),
            (
                lambda mask: np.mean(np.asarray(mask, bool)) < 0.15,
                "Too little is marked. Find the valley in this picture's own smoothed histogram.",
            ),
        ],
        digits=1,
    ),
    "1.6": in_parts(
        stored=Answer(
            187,  # A power of 2.2 gives 186, and the exact sRGB curve 188.
            "The light is 0.5. Solve the formula for the level.",
            [
                (127.5, "It is the light that is halfway, not the level."),
                (55.5, "That raises to the power 2.2. From light to level, go the other way."),
                (0.73, "That is the level divided by 255."),
            ],
            tolerance=1.5,
        ),
        called=Choice("paper", {"ink": "Ink is the dark class, at or below t."}),
    ),
}
