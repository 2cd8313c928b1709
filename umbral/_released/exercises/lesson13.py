"""Exercises of lesson 13."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from umbral._released.illustrations.lesson13 import eight_kinds
from umbral.course.choosing import exercises as choosing
from umbral.methods.catalog import binarize
from umbral.scores import score
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    Mistake,
    in_parts,
    same,
)

_SCORES = [
    (np.array([0.9, 0.6, 0.8]), np.array([0.8, 0.5, 0.4])),
    (np.array([0.5, 0.9, 0.7, 0.6, 0.8]), np.array([0.6, 0.8, 0.9, 0.6, 0.95])),
]
_MASKS = [
    (np.array(mask, bool), np.array(truth, bool))
    for mask, truth in [
        ([1, 1, 0], [1, 0, 0]),
        ([1, 0, 0, 0], [1, 1, 1, 0]),
        ([0, 0], [1, 0]),
        ([0, 1], [1, 0]),
        ([1, 1, 1, 1, 1, 0, 0], [1, 1, 0, 0, 0, 1, 0]),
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


def _from_reciprocals(mask: Any, truth: Any) -> Any:
    hits = np.sum(mask & truth)
    return 2 / (np.sum(mask) / hits + np.sum(truth) / hits)


def _reported(f: Any, choose_on: list[int], report_on: list[int]) -> float:
    return float(f[f[:, choose_on].mean(axis=1).argmax(), report_on].mean())


def _guarded_shares(mask: Any, truth: Any) -> Any:
    return _from_shares(mask, truth) if mask.any() else 0


def _rescued(settings: Any) -> float:
    if not isinstance(settings, Mapping):
        raise Mistake('Give the settings as a dict, such as {"window": 15, "k": 0.2}.')
    cases = eight_kinds(range(10, 13))["faint"]
    masks = [(binarize(page, "sauvola", **settings), truth) for page, truth in cases]
    return float(np.mean([score(*pair).f_measure for pair in masks]))


def _gain(new: Any, old: Any, ddof: int = 1) -> tuple[float, float]:
    return (new - old).mean(), (new - old).std(ddof=ddof) / np.sqrt(len(new))


def _same_gain(given: Any, expected: Any, new: Any, old: Any) -> bool:
    """Dividing by n will do in place of n - 1."""
    mean, error = expected
    errors = (error, error * np.sqrt(1 - 1 / len(new)))
    return any(same(given, (mean, either), 1e-6) for either in errors)


EXERCISES: dict[str, Exercise] = {
    "13.1": Answer(
        (0.6, 0.9, 0.72),
        "First count the hits: the marked pixels that really are ink. Both shares start there.",
        [
            ((0.9, 0.6, 0.72), "Precision and recall are swapped. Precision judges the marks."),
            ((0.6, 0.9, 0.75), "The shares are right, but F is not their ordinary mean."),
        ],
        tolerance=0.005,
        unit="share",
    ),
    "13.2": Function(
        lambda mask, truth: score(mask, truth).f_measure,
        _MASKS,
        "Count with np.sum: the hits are where both the mask and the truth are True.",
        [
            (_from_shares, "With no hits, the two shares give 0/0. Use the formula in counts."),
            (_guarded_shares, "A mask can be all false alarms: 0/0 again. Use the counts."),
            (lambda m, t: np.mean(m == t), "That is the share of right pixels. F ignores paper."),
            (lambda m, t: np.sum(m & t) / np.sum(m | t), "Nearly: the hits count twice."),
            (_from_reciprocals, "With no hits, that divides by 0. Use the formula in counts."),
        ],
        unit="share",
        ready_made=["score"],
    ),
    # Students' copies still ask 13.3.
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
    "13.5": in_parts(
        receipt=Choice(
            "sauvola",
            dict.fromkeys(
                ["otsu", "kittler"], "Can one threshold serve both in and out of the shadow?"
            ),
        ),
        seeds=Choice(
            "otsu",
            {
                "sauvola": "What does a small window see inside a large seed?",
                "kittler": "That works, but each name is used once, and another job needs it.",
            },
        ),
        dust=Choice(
            "kittler",
            {
                "otsu": "Otsu likes classes of similar size. See the column of specks.",
                "sauvola": "The light is even, and each name is used once.",
            },
        ),
    ),
    "13.6": choosing.EXERCISES["missing_words"],
    "13.7": Goal(
        _rescued,
        "Mean F on three other faint pages",
        "With s near 0, T is m(1 - k). Is the ink that far under the window's mean?",
        at_least=0.85,
        slips=[(lambda s: s["k"] < 0.045, "Now T is so near the mean that the noise passes it.")],
    ),
    "13.8": Function(
        _gain,
        _SCORES,
        "Subtract page by page. Return the mean of those gains, then their standard error.",
        [
            (lambda a, b: _gain(b, a), "The sign is reversed: a gain is new minus old."),
            (
                lambda a, b: ((a - b).mean(), (a - b).std(ddof=1)),
                "That is the spread of single pages. A mean of n is steadier.",
            ),
            (
                lambda a, b: ((a - b).mean(), (a - b).std(ddof=1) / len(a)),
                "Divide by the square root of n.",
            ),
            (
                lambda a, b: ((a - b).mean(), np.sqrt((a.var(ddof=1) + b.var(ddof=1)) / len(a))),
                "That treats the two as scored on different pages. Subtract first.",
            ),
        ],
        agree=_same_gain,
    ),
}
