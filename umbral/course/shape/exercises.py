"""The judges of lesson 05b."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from umbral.messages import _
from umbral.samples import patchwork_scene
from umbral.scores import score
from umbral.teaching.checking import Answer, Exercise, Function, Goal, Mistake, call

# Seed, share and patches. The last has small peaks in its dark tail.
_SCENES = [(0, 0.1, 5), (20, 0.03, 2), (2, 0.5, 5), (21, 0.1, 3)]


def _error(counts: Sequence[int], t: int, *, weighted: bool = True, cut: int = 1) -> float:
    h, i = np.array(counts), np.arange(len(counts))
    total = 0.0
    for side in (slice(t + cut), slice(t + cut, None)):
        mean = np.sum(h[side] * i[side]) / np.sum(h[side])
        total += np.sum((h[side] if weighted else 1) * (i[side] - mean) ** 2)
    return total


def _counts_and_threshold(rng: np.random.Generator, size: int) -> tuple[list[int], int]:
    counts = [1, *rng.integers(0, 20, size + 1).tolist(), int(rng.integers(1, 20))]
    return counts, int(rng.integers(1, size + 2))


def _f_on_scenes(first_valley: Any) -> dict[str, float]:
    scores = {}
    for seed, share, patches in _SCENES:
        image, truth = patchwork_scene(seed, share=share, patches=patches)
        t = call(first_valley, image)
        if np.size(t) != 1:
            raise Mistake(_("Return one number, the threshold."))
        name = f"patchwork_scene({seed}, share={share}, patches={patches})"
        scores[name] = score((image <= t).ravel(), truth.ravel()).f_measure
    return scores


EXERCISES: dict[str, Exercise] = {
    "concavities": Answer(
        (21 * 0.04 * 0.96, 12 * 0.74 * 0.26, 5),
        _("For each concavity, multiply its depth by the two class weights."),
        slips=[
            ((21 * 0.01 * 0.99, 12 * 0.62 * 0.38, 5), _("Level t belongs to the dark class.")),
            ((0.8064, 2.3088, 2), _("The scores are right. Take the level with the larger one.")),
            ((8064, 23088, 5), _("Use fractions of the 100 pixels, not numbers of pixels.")),
        ],
        tolerance=0.01,
    ),
    "weighted_error": Function(
        _error,
        [([1, 3, 2], 1), ([10, 20, 30, 40], 1), ([5, 0, 2, 7, 1], 2), ([4, 9, 1, 0, 6, 6, 2], 3)],
        _("Multiply each level's squared error by its count, in both classes, and add them all."),
        slips=[
            (partial(_error, weighted=False), _("That is Ramesh's own error. Weight each term.")),
            (lambda h, t: _error(h, t) / sum(h), _("That is the mean error. Return the sum.")),
            (partial(_error, cut=0), _("Level t belongs to the dark class.")),
        ],
        random_case=_counts_and_threshold,
    ),
    "first_valley": Goal(
        _f_on_scenes,
        "F",
        _(
            "Print your thresholds. Too low: smooth more, or start later, because empty levels "
            "look like a valley. Too high: smooth less."
        ),
        at_least=0.95,
        digits=2,
    ),
}
