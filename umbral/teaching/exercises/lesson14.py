"""Exercises of lesson 14."""

from typing import Any

import numpy as np
from scipy import ndimage

from umbral.teaching.checking import Answer, Exercise, Function

_ROWS = [
    (np.array([[200, 50, 200]], np.uint8), 3),
    (np.array([[200, 200, 50, 200, 120, 120, 120]], np.uint8), 3),
    (np.random.RandomState(0).randint(0, 256, (9, 12)).astype(np.uint8), 5),
]
_MARKS = [
    (np.array(marks, bool), np.array(sure, bool))
    for marks, sure in [
        ([[1, 1, 0, 1]], [[1, 0, 0, 0]]),
        ([[1, 0, 1, 1]], [[0, 1, 0, 1]]),
        ([[1, 0, 0, 1], [0, 1, 0, 1]], [[1, 0, 0, 0], [0, 0, 0, 0]]),
        ([[1, 0, 1]], [[0, 0, 0]]),
    ]
]


def _touching(marks: Any, sure: Any, corners: bool = True, paper: bool = False) -> Any:
    labels, _ = ndimage.label(marks, np.ones((3, 3)) if corners else None)
    return np.isin(labels, labels[sure]) & (marks | paper)


EXERCISES: dict[str, Exercise] = {
    "14.1": Function(
        lambda image, window: ndimage.grey_closing(image, window, mode="mirror"),
        _ROWS,
        "Apply one filter, then the other to its result, with the same window.",
        [
            (ndimage.grey_opening, "The darkest pixel has spread first. Which filter erases ink?"),
            (ndimage.maximum_filter, "The ink is gone, but the stains have shrunk. Regrow them."),
        ],
    ),
    "14.2": Answer(
        (102, 102),
        "Divide each ink level by the paper around it, then multiply by 255.",
        [
            ((135, 207), "You subtracted the paper. Divide by it."),
            ((0.4, 0.4), "Those are the ratios. Now scale them so that paper is 255."),
        ],
        tolerance=0.5,
    ),
    "14.3": Function(
        _touching,
        _MARKS,
        "labels[sure] lists the numbers of the marks to keep; np.isin finds their pixels.",
        [
            (np.logical_and, "That keeps single pixels. Keep the whole mark that each belongs to."),
            (lambda m, s: _touching(m, s, paper=True), "Label 0 is the paper: never keep it."),
            (lambda m, s: _touching(m, s, corners=False), "Pixels that meet at a corner join too."),
        ],
    ),
    "14.4": Answer(
        "paper",
        'Answer "ink" or "paper". What is the brightest pixel of a window inside the stroke?',
        [("ink", "Follow step 1: what does the closing give there, and what is page / paper?")],
    ),
}
