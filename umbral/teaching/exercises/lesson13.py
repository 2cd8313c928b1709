"""Exercises of lesson 13."""

from typing import Any

import numpy as np

from umbral.scores import score
from umbral.teaching.checking import Answer, Exercise, Function

_MASKS = [
    (np.array(mask, bool), np.array(truth, bool))
    for mask, truth in [
        ([1, 1, 0], [1, 0, 0]),
        ([1, 0, 0, 0], [1, 1, 1, 0]),
        ([0, 0], [1, 0]),
        ([[1, 1, 0], [0, 1, 1]], [[1, 0, 1], [0, 1, 0]]),
    ]
]

_GRIDS = [
    (np.array([[0.9, 0.5], [0.6, 0.7]]), [0], [1]),
    (np.array([[0.4, 0.9, 0.5], [0.3, 0.6, 0.8]]), [2], [0, 1]),
    (np.array([[0.9, 0.1, 0.9, 0.9], [0.6, 0.6, 0.5, 0.7], [0.2, 0.7, 0.8, 0.6]]), [0, 1], [2, 3]),
]


def _from_shares(mask: Any, truth: Any) -> Any:
    hits = np.sum(mask & truth)
    precision, recall = hits / np.sum(mask), hits / np.sum(truth)
    return 2 * precision * recall / (precision + recall)


def _reported(f: Any, choose_on: list[int], report_on: list[int]) -> float:
    return float(f[f[:, choose_on].mean(axis=1).argmax(), report_on].mean())


EXERCISES: dict[str, Exercise] = {
    "13.1": Answer(
        (0.6, 0.9, 0.72),
        "First count the hits: the marked pixels that really are ink. Both shares start there.",
        [
            ((0.9, 0.6, 0.72), "Precision and recall are swapped. Precision judges the marks."),
            ((0.6, 0.9, 0.75), "The shares are right, but F is not their ordinary mean."),
        ],
        tolerance=0.005,
    ),
    "13.2": Function(
        lambda mask, truth: score(mask, truth).f_measure,
        _MASKS,
        "Count with np.sum: the hits are where both the mask and the truth are True.",
        [
            (_from_shares, "With no hits, the two shares give 0/0. Use the formula in counts."),
            (lambda m, t: np.mean(m == t), "That is the share of right pixels. F ignores paper."),
            (lambda m, t: np.sum(m & t) / np.sum(m | t), "Nearly: the hits count twice."),
        ],
    ),
    "13.3": Answer(
        "k",
        'Answer "window" or "k". Work out the threshold on paper of level 200, with s near 0.',
        [("window", "A window of any size sees much the same m here. How far under m is T?")],
        praise="The next cell tries both.",
    ),
    "13.4": Function(
        _reported,
        _GRIDS,
        "One set of pages chooses the row. The other supplies the number that you report.",
        [
            (lambda f, _, b: _reported(f, b, b), "The test pages still choose the setting."),
            (lambda f, a, _: _reported(f, a, a), "That is the score on the tuning pages."),
            (lambda f, a, b: _reported(f, a + b, b), "The test pages still have a vote."),
        ],
    ),
    "13.5": Answer(
        ("sauvola", "otsu", "kittler"),
        "Use each name once. Ask first whether the light is even, then how much is object.",
        [
            (("sauvola", "kittler", "otsu"), "Otsu likes classes of similar size. See 'specks'."),
            (("otsu", "sauvola", "kittler"), "Which of the first two has an uneven background?"),
        ],
    ),
}
