"""The exercises of lesson 03b."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.course.coins import true_mask
from umbral.messages import _
from umbral.samples import load
from umbral.scores import score
from umbral.teaching.checking import Answer, Choice, Exercise, Function, in_parts


def _f(image: NDArray[Any], truth: NDArray[Any], t: float) -> float:
    return float(2 * np.sum((image <= t) & truth) / (np.sum(image <= t) + truth.sum()))


def _best_f(image: NDArray[Any], truth: NDArray[Any]) -> float:
    return max(_f(image, truth, t) for t in range(256))


def _best_t(image: NDArray[Any], truth: NDArray[Any]) -> int:
    return max(range(256), key=partial(_f, image, truth))


def _f_of_fewest_mistakes(image: NDArray[Any], truth: NDArray[Any]) -> float:
    return _f(image, truth, min(range(256), key=lambda t: int(np.sum((image <= t) != truth))))


def _best_accuracy(image: NDArray[Any], truth: NDArray[Any]) -> float:
    return max(float(np.mean((image <= t) == truth)) for t in range(256))


def _best_f_if_bright(image: NDArray[Any], truth: NDArray[Any]) -> float:
    return max(score(image > t, truth).f_measure for t in range(256))


def _iou(mask: NDArray[Any], truth: NDArray[Any]) -> float:
    return float(np.sum(mask & truth) / np.sum(mask | truth))


def _two_masks(rng: np.random.Generator, size: int) -> tuple[NDArray[Any], ...]:
    mask, truth = rng.random((2, size, 4)) < 0.5
    truth[0, 0] = True
    return mask, truth


def _image_and_truth(rng: np.random.Generator, size: int) -> tuple[NDArray[Any], ...]:
    """The levels are close together, so that skipping any threshold changes the result."""
    steps = rng.integers(0, 8, (size, 4))
    truth = steps + rng.normal(0, 1.5, steps.shape) < 4
    truth[0, 0] = True
    return (steps + rng.integers(0, 249)).astype(np.uint8), truth


_SAME = _("The new pixels are all true negatives. Does TN appear in this formula?")

EXERCISES: dict[str, Exercise] = {
    "by_hand": Answer(
        (0.5, 0.75, 0.6),
        _(
            "There are 60 true positives. Precision divides 60 by the area of the mask. Recall "
            "divides 60 by the true area."
        ),
        slips=[
            (
                (0.75, 0.5, 0.6),
                _("Precision and recall are swapped. Precision divides by the area of the mask."),
            ),
            (
                (0.5, 0.75, 0.625),
                _("Precision and recall are right, but F is not their ordinary mean."),
            ),
            ((0.5, 0.75, 0.3), _("Precision and recall are right, but F needs a factor of 2.")),
        ],
        tolerance=0.005,
        unit="share",
    ),
    "border": in_parts(
        accuracy_changes=Answer(True, _SAME),
        precision_changes=Answer(False, _SAME),
        f_changes=Answer(False, _SAME),
    ),
    "iou": Function(
        _iou,
        [
            (np.array([[1, 1, 0, 0]], bool), np.array([[0, 1, 1, 0]], bool)),
            (np.array([[0, 0]], bool), np.array([[0, 1]], bool)),
            (load("coins") > 107, true_mask()),
        ],
        _(
            "Count the pixels that are True in both masks. Divide by the number that are True in "
            "at least one."
        ),
        slips=[
            (
                lambda mask, truth: score(mask, truth).f_measure,
                _("That is F, the Dice coefficient. IoU counts TP only once."),
            ),
            (
                lambda mask, truth: np.mean(mask == truth),
                _("That is the accuracy. IoU does not count true negatives."),
            ),
            (
                lambda mask, truth: np.sum(mask & truth) / (mask.sum() + truth.sum()),
                _("The sum of the two areas counts the intersection twice."),
            ),
        ],
        tolerance=0.005,
        unit="share",
        random_case=_two_masks,
    ),
    "diagnose": in_parts(
        area=Answer(
            "too small",
            _(
                'Answer "too large" or "too small". The recall is low, so how much of the object '
                "is in the mask?"
            ),
            also=["small", "smaller"],
        ),
        move_t=Choice(
            "down",
            {"up": _("The cells are bright, so the mask is image > t. Does it grow when t rises?")},
        ),
    ),
    "best_f": Function(
        _best_f,
        [
            (np.array([[10, 20, 30, 40]], np.uint8), np.array([[1, 1, 0, 0]], bool)),
            (np.array([[0, 20, 30, 40, 50, 60]], np.uint8), np.array([[1, 0, 0, 1, 1, 0]], bool)),
            (np.array([[0, 1, 1, 9]], np.uint8), np.array([[1, 0, 0, 0]], bool)),
            (np.array([[253, 254, 255]], np.uint8), np.array([[1, 1, 0]], bool)),
            (np.array([[250, 255]], np.uint8), np.array([[1, 1]], bool)),
            (255 - load("coins")[::6, ::6], true_mask()[::6, ::6]),
        ],
        _(
            "Compute F for image <= t at every t from 0 to 255, and keep the largest. Compute F "
            "from TP, FP and FN, because the precision of an empty mask is 0/0."
        ),
        slips=[
            (_best_accuracy, _("That is the accuracy. F does not count true negatives.")),
            (_best_f_if_bright, _("The objects are dark, so the mask is image <= t.")),
            (_best_t, _("That is the best threshold. Return its F.")),
            (
                _f_of_fewest_mistakes,
                _("The mask with the fewest wrong pixels does not always have the highest F."),
            ),
        ],
        tolerance=0.005,
        unit="share",
        random_case=_image_and_truth,
    ),
}
