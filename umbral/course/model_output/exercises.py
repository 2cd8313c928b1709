"""The exercises of lesson 13b."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.messages import _
from umbral.teaching.checking import Answer, Exercise, Function, in_parts

Array = NDArray[Any]


def _cheapest(p: Array, cost_fp: float, cost_fn: float) -> Array:
    return (1 - p) * cost_fp < p * cost_fn


def _map_and_costs(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    """Sixteenths are exact in floating point, so a tie is a tie in every form of the rule."""
    cost_fp = int(rng.integers(1, 8))
    return rng.integers(0, 17, (size, 4)) / 16, cost_fp, 8 - cost_fp


def _for_recall(p: Array, truth: Array, goal: float) -> float:
    return max(t / 100 for t in range(100) if np.mean(p[truth] > t / 100) >= goal)


def _map_truth_and_goal(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    """No probability lies on a threshold, where arange and linspace would round differently."""
    truth = rng.random((size, 4)) < 0.6
    truth[0, 0] = True
    p = (rng.integers(0, 100, truth.shape) + 0.5) / 100
    return p, truth, float(rng.choice([0.5, 0.75, 0.9, 1]))


def _expected_area(p: Array, fraction: float) -> float:
    return float(np.sum(p * fraction / (p * fraction + (1 - p) * (1 - fraction))))


EXERCISES: dict[str, Exercise] = {
    "rare_precision": Answer(
        90 / 290,
        _("Find TP from the recall, and FP from the false positive rate. Then use TP / (TP + FP)."),
        slips=[
            (
                0.9 / 0.92,
                _("The two rates belong to classes of different sizes. Count the pixels first."),
            ),
            (90 / 200, _("Divide by all the pixels of the mask: TP + FP.")),
        ],
        tolerance=0.005,
        unit="share",
    ),
    "squared": in_parts(
        auc_changes=Answer(False, _("Does squaring change the order of the pixels?")),
        mask_changes=Answer(True, _("What happens to a pixel with P = 0.6?")),
    ),
    "cheapest_mask": Function(
        _cheapest,
        [(np.array([0.125, 0.25, 0.375, 0.875]), 1, 3), (np.array([0.25, 0.5, 0.75]), 1, 1)],
        _("Compute the threshold from the two costs. Return the pixels that are above it."),
        slips=[
            (
                lambda p, cost_fp, cost_fn: _cheapest(p, cost_fn, cost_fp),
                _("The costs are swapped. Expensive false negatives must lower the threshold."),
            ),
            (
                lambda p, cost_fp, cost_fn: (1 - p) * cost_fp <= p * cost_fn,
                _("If both decisions cost the same, choose background."),
            ),
        ],
        random_case=_map_and_costs,
    ),
    "for_recall": Function(
        _for_recall,
        [
            (np.array([0.205, 0.605, 0.805]), np.array([True, True, False]), 0.5),
            (np.array([0.005, 0.995]), np.array([True, True]), 1.0),
            (np.array([0.005, 1.0]), np.array([False, True]), 1.0),
            (np.array([0.5, 0.125]), np.array([True, False]), 1.0),
        ],
        _(
            "The recall is the fraction of the true foreground that has p > t. Keep the highest t "
            "whose recall is equal to the goal or greater."
        ),
        slips=[(lambda p, truth, goal: 0, _("That is the lowest threshold. Return the highest."))],
        tolerance=1e-6,
        random_case=_map_truth_and_goal,
    ),
    "expected_area": Function(
        _expected_area,
        [(np.array([0.5, 0.5]), 0.1), (np.array([0, 0.9, 1]), 0.1)],
        _(
            "Correct each probability, and then add them. The odds are infinite at P = 1, so use "
            "the form in the cell of the calibration curve."
        ),
        slips=[
            (lambda p, fraction: p.sum(), _("Correct the probabilities before you add them.")),
            (
                lambda p, fraction: _expected_area(p, fraction) / p.size,
                _("That is the mean. The area is the sum."),
            ),
        ],
        tolerance=1e-3,
        random_case=lambda rng, size: (
            rng.integers(0, 11, (size, 3)) / 10,
            int(rng.integers(1, 9)) / 20,
        ),
    ),
}
