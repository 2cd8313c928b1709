"""The judges of lesson 11."""

from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from skimage import data

from umbral.course.page_goals import numbered_pages
from umbral.messages import _
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    Function,
    Goal,
    Mistake,
    as_mask,
    call,
    in_parts,
)

_EQUAL = _("A pixel equal to a threshold passes it. Use <=.")
_LEAST_RECALL, _LEAST_PRECISION = 0.85, 0.75


def _hysteresis(image: NDArray[Any], weak: float, strong: float, structure: Any = None) -> Any:
    return ndimage.binary_propagation(image <= strong, structure, mask=image <= weak)


def _random_case(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    image = 10 * rng.integers(0, 26, (1 + size, 2 + 2 * size), dtype=np.uint8)
    return image, 10 * int(rng.integers(9, 16)), 10 * int(rng.integers(0, 5))


@cache
def _noisy_pages() -> Any:
    return numbered_pages(
        shape=(160, 420), contrast=0.5, fading=0.6, noise=9, light=0.3, stains=0, bleed=0
    )


def _specks(function: Any) -> dict[str, float]:
    """On each page, the number of components with no ink, in a mask that has the writing."""
    specks: dict[str, float] = {}
    for name, (image, truth) in _noisy_pages().items():
        mask = as_mask(call(function, image), truth.shape)
        found = np.sum(mask & truth)
        if (recall := found / truth.sum()) < _LEAST_RECALL:
            text = _("The recall is only {recall:.3f}. The lenient mask must contain more ink.")
            raise Mistake(text.format(recall=recall))
        if (precision := found / mask.sum()) < _LEAST_PRECISION:
            text = _("The precision is only {precision:.3f}. The mask contains too much paper.")
            raise Mistake(text.format(precision=precision))
        labels, count = ndimage.label(mask)
        specks[name] = count - np.unique(labels[mask & truth]).size
    return specks


_SELECTS = Choice("strong", {"weak": _("The outlines are right. What selects the components?")})

EXERCISES: dict[str, Exercise] = {
    "count": in_parts(
        with_4=Answer(
            6,
            _("Two pixels are neighbors only if they have a side in common."),
            [(8, _("That is the number of pixels. The three at the top right are connected."))],
        ),
        with_8=Answer(4, _("Now a corner in common is enough. Which components become one?")),
    ),
    "one_row": Answer(
        [0, 1, 1, 1, 0, 0, 0, 0, 1, 1],
        _("Find the components at or below 150. Keep those that contain a level of 100 or less."),
        [
            ([0, 1, 1, 1, 0, 1, 1, 0, 1, 1], _("That is the lenient mask. Where are the seeds?")),
            ([0, 0, 0, 1, 0, 0, 0, 0, 1, 0], _("Those are the seeds. Keep their components.")),
            ([0, 0, 1, 1, 0, 0, 0, 0, 1, 1], _("Keep all of a component that has a seed.")),
            ([0, 1, 1, 1, 0, 0, 0, 0, 0, 0], _EQUAL),
            ([0, 1, 1, 1, 0, 0, 0, 0, 1, 0], _EQUAL),
        ],
        also=[[[0, 1, 1, 1, 0, 0, 0, 0, 1, 1]]],  # As the library returns it.
    ),
    "whole_method": Function(
        _hysteresis,
        [
            (np.array([[200, 120, 40, 200, 120]], np.uint8), 150, 50),
            (np.array([[200, 150, 50]], np.uint8), 150, 50),
            (np.array([[40, 200], [200, 120]], np.uint8), 150, 50),
            (np.array([[200, 120]], np.uint8), 150, 50),
            (data.microaneurysms(), 92, 75),
        ],
        _("Label the mask image <= weak. Keep the labels that occur where image <= strong."),
        [
            (lambda image, weak, strong: image <= weak, _("Remove the components with no seed.")),
            (lambda image, weak, strong: image <= strong, _("Those are only the seeds.")),
            (partial(_hysteresis, structure=np.ones((3, 3))), _("Use 4-connectivity, not 8.")),
            (lambda image, weak, strong: _hysteresis(image, weak - 0.5, strong), _EQUAL),
            (lambda image, weak, strong: _hysteresis(image, weak, strong - 0.5), _EQUAL),
            (lambda image, weak, strong: _hysteresis(image, weak - 0.5, strong - 0.5), _EQUAL),
        ],
        ready_made=["binarize", "binarize_hysteresis", "apply_hysteresis_threshold"],
        random_case=_random_case,
    ),
    "which_threshold": in_parts(
        A=_SELECTS,
        B=Choice("weak", {"strong": _("The strong threshold cannot change an outline.")}),
        C=_SELECTS,
    ),
    "noisy_pages": Goal(
        _specks,
        _("Components with no ink"),
        _("Keep only the components that have a seed. Make the seeds with a larger k."),
        at_most=5,
        digits=0,
    ),
}
