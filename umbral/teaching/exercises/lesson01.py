"""Exercises of lesson 01."""

import numpy as np

from umbral.teaching.checking import Answer, Exercise, Function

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
        ],
    ),
    "1.2": Answer(
        15 / 50,
        "Add the counts of the levels above 2, and divide by the sum of all the counts.",
        [
            (20 / 50, "Level 2 itself is dark: bright means strictly above t."),
            (35 / 50, "That is the dark class's share, and the objects are bright."),
            (15, "That is the number of object pixels. What share of the total is it?"),
            (30, "Give a share between 0 and 1, not a percentage."),
        ],
    ),
    "1.3": Answer(
        ("B", "C", "A"),
        "Start with the picture that has several large areas of different brightness.",
        [(("B", "A", "C"), "Camera is right. Which is brighter: the paper, or the cell's ground?")],
    ),
    "1.4": Answer(
        145,
        "Follow the brightest pixel that was background, of level 105. What is its level now?",
        [
            (105, "Every pixel has moved, so the old threshold would call more of them bright."),
            (65, "The levels went up, and the threshold must go with them."),
        ],
    ),
}
