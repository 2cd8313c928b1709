"""The judges of lesson 11b."""

from functools import partial
from typing import Any

import numpy as np
from scipy import ndimage
from skimage import data

from umbral.core.pixels import Mask
from umbral.course.cleaning.figures import damaged_discs
from umbral.course.page_goals import page_name
from umbral.messages import _
from umbral.methods.catalog import binarize
from umbral.scores import score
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

_BOTH_SIDES = _("The rectangle changes on all four sides, not only on two.")
_EFFECTS = {
    "erosion": _("An erosion makes every object smaller."),
    "dilation": _("A dilation makes every object larger."),
    "opening": _("An opening removes thin parts, and adds no pixel."),
    "closing": _("A closing fills narrow gaps, and keeps the outer size."),
}


def _operation(right: str) -> Choice:
    return Choice(right, {name: hint for name, hint in _EFFECTS.items() if name != right})


def _large(mask: Mask, min_area: int, structure: Any = None) -> Any:
    """Where a pixel's label, the background's included, is frequent enough."""
    labels = ndimage.label(mask, structure)[0]
    return np.bincount(labels.ravel())[labels] >= min_area


def _remove_small(mask: Mask, min_area: int, structure: Any = None) -> Any:
    return mask & _large(mask, min_area, structure)


def _cleaned(function: Any) -> dict[str, float]:
    scores = {}
    for seed in (1, 2, 3):
        damaged, truth = damaged_discs(seed)
        mask = as_mask(call(function, damaged), truth.shape)
        found, discs = ndimage.label(mask)[1], ndimage.label(truth)[1]
        if found != discs:
            text = _(
                "One mask has {discs} discs, but the number of components in your result is "
                "{found}. Look for specks, bridges and broken discs."
            )
            raise Mistake(text.format(discs=discs, found=found))
        scores[page_name(seed)] = score(mask, truth).f_measure
    return scores


EXERCISES: dict[str, Exercise] = {
    "rectangle": in_parts(
        eroded=Answer(32, _("Remove one pixel from each side."), [(45, _BOTH_SIDES)]),
        dilated=Answer(
            96,
            _("Add one pixel to each side of the original rectangle."),
            [(77, _BOTH_SIDES), (92, _("A square structuring element also adds the corners."))],
        ),
    ),
    "which_operation": in_parts(
        cells=_operation("opening"), road=_operation("closing"), margin=_operation("dilation")
    ),
    "remove_small": Function(
        _remove_small,
        [
            (np.array([[1, 0, 1, 1, 1]], bool), 2),
            (np.array([[1, 1, 0, 0, 0]], bool), 2),
            (np.array([[1, 0], [0, 1]], bool), 2),
            (np.zeros((2, 2), bool), 1),
            (binarize(data.coins(), "sauvola", objects="bright", window=101), 100),
        ],
        _("Label the mask, and count each label with np.bincount. Return a mask, not labels."),
        [
            (_large, _("The background has label 0 and a large area. Exclude it.")),
            (partial(_remove_small, structure=np.ones((3, 3))), _("Use 4-connectivity, not 8.")),
            (
                lambda mask, min_area: _remove_small(mask, min_area + 1),
                _("Keep a component that has exactly min_area pixels."),
            ),
        ],
        ready_made=["remove_small_objects"],
        random_case=lambda rng, size: (
            rng.random((1 + size, 2 + 2 * size)) < 0.5,
            int(rng.integers(1, 3 + size)),
        ),
    ),
    "discs": Goal(
        _cleaned,
        "F",
        _("The count is right. To keep the areas, fill the holes first, and then use an opening."),
        at_least=0.98,
    ),
}
