"""The judges of lesson 07."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from umbral.messages import _
from umbral.samples import mixture_scene
from umbral.scores import score
from umbral.teaching.checking import Answer, Exercise, Function, Goal, as_mask, call, in_parts


def _two_entropies(counts: Sequence[int], t: int, *, own: bool = True, sign: int = -1) -> float:
    total = 0.0
    for side in (counts[: t + 1], counts[t + 1 :]):
        probabilities = [n / sum(side if own else counts) for n in side if n]
        total += sign * sum(q * math.log(q) for q in probabilities)
    return total


def _counts_and_threshold(rng: np.random.Generator, size: int) -> tuple[list[int], int]:
    return [2, *rng.integers(0, 9, size).tolist(), 1], int(rng.integers(size + 1))


def _f_on_sheets(find_flaw: Any) -> dict[str, float]:
    scores = {}
    for fraction in (0.002, 0.02, 0.3):
        image, truth = mixture_scene(5, share=fraction, dark=(80, 12), bright=(150, 14))
        mask = as_mask(call(find_flaw, image), image.shape)
        scores[f"sheet_with({fraction})"] = score(mask.ravel(), truth.ravel()).f_measure
    return scores


EXERCISES: dict[str, Exercise] = {
    "order": in_parts(
        highest=Answer(
            "B",
            _('Answer "A", "B" or "C". In which class is a level hardest to guess?'),
            slips=[
                ("A", _("Only probabilities enter the formula, not totals or distances.")),
                ("C", _("C has the most levels, but how often would a guess of 2 be wrong?")),
            ],
        ),
        lowest=Answer(
            "C",
            _('Answer "A", "B" or "C". In which class is your best guess right most often?'),
            slips=[("A", _("In A you guess right half of the time. Is another class easier?"))],
        ),
    ),
    "kapur_score": Function(
        _two_entropies,
        [([1, 1], 0), ([1, 1, 2], 1), ([3, 1, 0, 4, 4], 1), ([1, 1, 1, 1, 48, 48], 3)],
        _("Compute the entropy of each class from its own probabilities, and add the two."),
        slips=[
            (
                partial(_two_entropies, own=False),
                _("What should the probabilities of one class add up to?"),
            ),
            (
                lambda counts, t: math.exp(_two_entropies(counts, t)),
                _("That is the product of the two K. Return its logarithm, the sum of the H."),
            ),
            (
                lambda counts, t: _two_entropies(counts, t - 1),
                _("Level t belongs to the dark class."),
            ),
            (
                partial(_two_entropies, sign=1),
                _("The logarithm of a probability is negative. Check the sign."),
            ),
        ],
        starter=partial(_two_entropies, own=False),
        random_case=_counts_and_threshold,
    ),
    "yen_by_hand": in_parts(
        dark_k=Answer(
            8 / 3,
            _("The dark counts are 1, 1 and 2. Divide each by their total."),
            slips=[
                (3 / 8, _("That is the probability of a match. K is one over it.")),
                (24, _("Divide by the class's 4 pixels, not by all 12.")),
                (2**1.5, _("That is Kapur's K. Yen's K needs no logarithm.")),
            ],
            tolerance=0.01,
        ),
        bright_k=Answer(
            8 / 5,
            _("The bright counts are 6 and 2. Square their probabilities, add, and invert."),
            slips=[(3.6, _("Divide by the class's 8 pixels, not by all 12."))],
            tolerance=0.01,
        ),
    ),
    "find_flaw": Goal(
        _f_on_sheets,
        "F",
        _(
            "Look at your masks. Noise makes the isolated pixels, and it makes the metal's peak "
            "so wide. Smooth the image first. If you did, smooth more, or try another method."
        ),
        at_least=0.93,
        digits=2,
    ),
    "li_changes": in_parts(
        if_doubled=Answer(
            False, _("Doubling turns log μ into log μ + log 2. Does the extra part depend on t?")
        ),
        if_raised=Answer(True, _("Compare the ratio of 4 to 1 with the ratio of 104 to 101.")),
    ),
}
