"""Checks for lesson 07, on entropy and moments."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from umbral.samples import mixture_scene
from umbral.scores import score
from umbral.teaching.checking import Answer, Exercise, Function, Goal, as_mask, call, in_parts

_DISPUTES = [([1, 2, 7], 0, 1), ([1, 2, 7], 1, 0), ([1, 2, 7], 1, 1), ([5, 1, 4, 2, 8], 0, 3)]


def _two_entropies(counts: Sequence[int], t: int, *, own: bool = True, sign: int = -1) -> float:
    total = 0.0
    for side in (counts[: t + 1], counts[t + 1 :]):
        shares = [n / sum(side if own else counts) for n in side if n]
        total += sign * sum(r * math.log(r) for r in shares)
    return total


def _product(counts: Sequence[int], t: int) -> float:
    return math.exp(_two_entropies(counts, t))


def _moved(counts: Sequence[int], a: int, b: int, *, order: bool = True, skip: int = 1) -> float:
    low, high = sorted((a, b)) if order else (a, b)
    return sum(counts[low + skip : high + skip]) / sum(counts)


def _f_on_sheets(find_flaw: Any) -> dict[str, float]:
    scores = {}
    for share in (0.002, 0.02, 0.3):
        image, truth = mixture_scene(5, share=share, dark=(80, 12), bright=(150, 14))
        mask = as_mask(call(find_flaw, image), image.shape)
        scores[f"share {share}"] = score(mask, truth).f_measure
    return scores


EXERCISES: dict[str, Exercise] = {
    "7.1": in_parts(
        highest=Answer(
            "B",
            'Answer "A", "B" or "C". In which would a pixel\'s level be hardest to guess?',
            slips=[
                ("A", "Only shares enter the formula: neither counts nor distances between bars."),
                ("C", "C occupies the most levels, but how often would a guess of 2 be wrong?"),
            ],
        ),
        lowest=Answer(
            "C",
            'Answer "A", "B" or "C". In which would your best guess be right most often?',
            slips=[("A", "A is a coin toss. Is there one in which you could do better?")],
        ),
    ),
    "7.2": Function(
        _two_entropies,
        [([1, 1], 0), ([1, 1, 2], 1), ([3, 1, 0, 4, 4], 1), ([1, 1, 1, 1, 48, 48], 3)],
        "Give each class its own shares r, and add up −r·log(r) over the occupied levels of both.",
        slips=[
            (partial(_two_entropies, own=False), "What should the shares of one class add up to?"),
            (_product, "That is the product of the two K. Return its logarithm, the sum of the H."),
            (lambda counts, t: _two_entropies(counts, t - 1), "Level t belongs to the dark class."),
            (
                partial(_two_entropies, sign=1),
                "The logarithm of a share is negative. Mind the sign.",
            ),
        ],
        starter=partial(_two_entropies, own=False),
    ),
    "7.3": in_parts(
        dark_k=Answer(
            8 / 3,
            "The dark counts are 1, 1 and 2. Turn them into shares of their own total.",
            slips=[
                (3 / 8, "That is the chance of a match. K is one over it."),
                (24, "Divide by the class's 4 pixels, not by all 12."),
                (2**1.5, "That is Kapur's K. Yen's needs no logarithm."),
            ],
            tolerance=0.01,
        ),
        bright_k=Answer(
            8 / 5,
            "The bright counts are 6 and 2. Square their shares, add, and invert.",
            slips=[(3.6, "Divide by the class's 8 pixels, not by all 12.")],
            tolerance=0.01,
        ),
    ),
    "7.4": in_parts(
        if_doubled=Answer(
            False, "Doubling turns log μ into log μ + log 2. Does the extra part depend on t?"
        ),
        if_raised=Answer(True, "Compare the ratio ν/μ for means of 1 and 4, and of 101 and 104."),
    ),
    "7.5": Answer(
        0.2,
        "Put γ = −1.5 into the boxed formula. The square root comes out exactly.",
        slips=[
            (0.8, "That is the bright share. Keep the sign of γ."),
            (-0.6, "That is u = p − q. One more step gives p."),
        ],
        praise="You have measured an area without choosing any threshold.",
        tolerance=0.005,
        unit="share",
    ),
    "7.6": Function(
        _moved,
        [(np.array(counts), a, b) for counts, a, b in _DISPUTES],
        "Add the counts above the lower threshold, up to and including the higher. Divide by N.",
        slips=[
            (partial(_moved, order=False), "Either threshold may be the higher one."),
            (partial(_moved, skip=0), "The lower threshold's own level is dark for both."),
        ],
        unit="share",
    ),
    "7.7": in_parts(
        kapur_changes=Answer(False, "Does a level's value appear in the entropy, or its count?"),
        huang_changes=Answer(True, "Look at the formula for u. Does it use a distance?"),
        otsu_changes=Answer(True, "A variance is made of distances, and those have changed."),
    ),
    "7.8": Goal(
        _f_on_sheets,
        "F",
        "Look at your masks. Noise makes the specks, and makes the metal's hill so wide. If you "
        "have smoothed already, smooth more, or try another method on the result.",
        at_least=0.93,
        digits=2,
    ),
}
