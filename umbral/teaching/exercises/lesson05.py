"""Checks for lesson 05, on the methods that read a histogram's shape."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from umbral.teaching.checking import Answer, Exercise, Function


def _error(counts: Sequence[int], t: int, *, weighted: bool = True, cut: int = 1) -> float:
    h, i = np.array(counts), np.arange(len(counts))
    total = 0.0
    for side in (slice(t + cut), slice(t + cut, None)):
        mean = np.sum(h[side] * i[side]) / np.sum(h[side])
        total += np.sum((h[side] if weighted else 1) * (i[side] - mean) ** 2)
    return total


EXERCISES: dict[str, Exercise] = {
    "5.1": Answer(
        (5, 4.5),
        "Smooth once, with a zero beyond each end. Then find the two peaks and the first valley.",
        slips=[
            ((4.5, 5), "Right numbers, wrong order: Prewitt I is the valley."),
            ((5, 4), "The valley is right. Average the two *smoothed* peaks, without rounding."),
            ((4, 4.5), "The midpoint is right. Look for the valley in the smoothed counts."),
            ((4, 4), "Those come from the counts as given. Smooth them first."),
        ],
    ),
    "5.2": Answer(
        (250, "above"),
        "How long is the dark tail? The bright one has to be strictly longer.",
        slips=[
            ((249, "above"), "There the two tails are equally long, and the dark one is kept."),
            ((250, "below"), "The level is right. The threshold always lies on the chosen tail."),
        ],
    ),
    "5.3": Answer(
        (8064, 23088, 5),
        "For each hollow, multiply its depth by the pixels at or below it and by those above it.",
        slips=[
            ((21 * 1 * 99, 12 * 62 * 38, 5), "A(t) includes the pixels of level t itself."),
            ((8064, 23088, 2), "The scores are right. The larger one wins."),
        ],
    ),
    "5.4": Function(
        _error,
        [([1, 3, 2], 1), ([10, 20, 30, 40], 1), ([5, 0, 2, 7, 1], 2), ([4, 9, 1, 0, 6, 6, 2], 3)],
        "Multiply each level's squared error by its count, in both classes, and add them all.",
        slips=[
            (partial(_error, weighted=False), "That is Ramesh's own error. Weight each term."),
            (partial(_error, cut=0), "Level t belongs to the dark class."),
        ],
        praise="Do you recognize what you have written?",
    ),
}
