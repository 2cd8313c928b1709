"""Checks for lesson 05, on the methods that read a histogram's shape."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from umbral.samples import patchwork_scene
from umbral.scores import score
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    Mistake,
    Split,
    call,
    in_parts,
)

_OCCUPIED = [0, 1, 2, 3, 5, 6, 7, 8]  # The levels of exercise 5.1 that hold pixels.
# Seed, share and patches. Chen–Li fails on the second, and the last has bumps in its dark tail.
_BELTS = [(0, 0.1, 5), (20, 0.03, 2), (2, 0.5, 5), (21, 0.1, 3)]


def _error(counts: Sequence[int], t: int, *, weighted: bool = True, cut: int = 1) -> float:
    h, i = np.array(counts), np.arange(len(counts))
    total = 0.0
    for side in (slice(t + cut), slice(t + cut, None)):
        mean = np.sum(h[side] * i[side]) / np.sum(h[side])
        total += np.sum((h[side] if weighted else 1) * (i[side] - mean) ** 2)
    return total


def _f_on_belts(first_valley: Any) -> dict[str, float]:
    scores = {}
    for seed, share, patches in _BELTS:
        image, truth = patchwork_scene(seed, share=share, patches=patches)
        t = call(first_valley, image)
        if np.size(t) != 1:
            raise Mistake("Return one number, the threshold.")
        scores[f"seed {seed}, share {share}, patches {patches}"] = score(
            image <= t, truth
        ).f_measure
    return scores


EXERCISES: dict[str, Exercise] = {
    "5.1": in_parts(
        valley=Split(
            5,
            _OCCUPIED,
            "Smooth once, with a zero beyond each end. Then walk right from the first peak.",
            slips=[(4, "Prewitt I is the valley of the smoothed counts, not of those given.")],
        ),
        midpoint=Split(4.5, _OCCUPIED, "Average the levels of the two smoothed peaks."),
    ),
    "5.2": in_parts(
        level=Answer(
            250,
            "How long is the dark tail? The bright one has to be strictly longer.",
            slips=[(249, "There the two tails are equally long, and the dark one is kept.")],
        ),
        side=Answer(
            "above",
            'Answer "above" or "below". The threshold always lies on the chosen tail.',
            also=["up", "right"],
        ),
    ),
    "5.3": Answer(
        (8064, 23088, 5),
        "For each hollow, multiply its depth by the pixels at or below it and by those above it.",
        slips=[
            ((21 * 1 * 99, 12 * 62 * 38, 5), "A(t) includes the pixels of level t itself."),
            ((8064, 23088, 2), "The scores are right. The larger one wins."),
            ((21, 12, 2), "Those are the depths alone. Multiply each by A(t) and by N − A(t)."),
        ],
        also=[(21 * 0.04 * 0.96, 12 * 0.74 * 0.26, 5)],  # With shares, as the figures have it.
        tolerance=0.005,
    ),
    "5.4": Function(
        _error,
        [([1, 3, 2], 1), ([10, 20, 30, 40], 1), ([5, 0, 2, 7, 1], 2), ([4, 9, 1, 0, 6, 6, 2], 3)],
        "Multiply each level's squared error by its count, in both classes, and add them all.",
        slips=[
            (partial(_error, weighted=False), "That is Ramesh's own error. Weight each term."),
            (lambda h, t: _error(h, t) / sum(h), "That is the mean error. Return the sum."),
            (partial(_error, cut=0), "Level t belongs to the dark class."),
        ],
        praise="Do you recognize what you have written?",
    ),
    "5.5": Goal(
        _f_on_belts,
        "F",
        "Print your thresholds. Too low: smooth more, or start later, since empty levels can "
        "pass for a valley. Too high: smooth less.",
        at_least=0.95,
        digits=2,
    ),
    "5.6": in_parts(
        speck=Choice(
            "triangle",
            {
                "prewitt": "The ink has a good hill. Which rule rests on the end of a tail?",
                "percentile": "One pixel hardly changes any share.",
                "rosenfeld": "A hollow with one pixel beyond it scores next to nothing.",
            },
        ),
        blank=Answer("percentile", "Which method settles the area before it sees the picture?"),
        wall=Answer(
            "prewitt",
            "Which method needs a certain number of peaks?",
            also=["prewitt_minimum", "prewitt_intermodes"],
        ),
    ),
}
