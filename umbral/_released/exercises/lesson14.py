"""Exercises of lesson 14."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy import ndimage

from umbral._released.illustrations.lesson14 import broad_pages
from umbral.methods.catalog import binarize
from umbral.samples.pages import degraded_page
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

_ROWS = [
    (np.array([[200, 50, 200]], np.uint8), 3),
    (np.array([[200, 200, 50, 200, 120, 120, 120]], np.uint8), 3),
    (np.random.RandomState(0).randint(0, 256, (9, 12)).astype(np.uint8), 5),
]
_MARKS = [
    (np.array(marks, bool), np.array(sure, bool))
    for marks, sure in [
        ([[1, 1, 0, 1]], [[1, 0, 0, 0]]),
        ([[1, 0, 1, 1]], [[0, 1, 0, 1]]),
        ([[1, 0, 0, 1], [0, 1, 0, 1]], [[1, 0, 0, 0], [0, 0, 0, 0]]),
        ([[1, 0, 1]], [[0, 0, 0]]),
    ]
]


def _touching(marks: Any, sure: Any, corners: bool = True, paper: bool = False) -> Any:
    labels, _ = ndimage.label(marks, np.ones((3, 3)) if corners else None)
    return np.isin(labels, labels[sure]) & (marks | paper)


def _on_broad_pages(clean: Any) -> float:
    pages = broad_pages(range(40, 43))
    masks = [(as_mask(call(clean, page), page.shape), truth) for page, truth in pages]
    return float(np.mean([score(*pair).f_measure for pair in masks]))


def _marks_the_paper(clean: Any) -> bool:
    return bool(np.mean(np.asarray(clean(broad_pages(range(1))[0].image)) > 0) > 0.7)


def _sauvolas_lead(trouble: Any) -> float:
    if not isinstance(trouble, Mapping):
        raise Mistake('Give the damage as a dict, such as {"noise": 20, "blur": 1}.')
    options: dict[str, Any] = {"shape": (160, 240)} | {
        k: v for k, v in trouble.items() if k != "seed"
    }
    pages = [degraded_page(seed, **options) for seed in (30, 31, 32)]
    sauvola, document = (
        np.mean([score(binarize(page, name), truth).f_measure for page, truth in pages])
        for name in ("sauvola", "document")
    )
    return float(sauvola - document)


EXERCISES: dict[str, Exercise] = {
    "14.1": Function(
        lambda image, window: ndimage.grey_closing(image, window, mode="mirror"),
        _ROWS,
        "Apply one filter, then the other to its result, with the same window.",
        [
            (ndimage.grey_opening, "The darkest pixel has spread first. Which filter erases ink?"),
            (ndimage.maximum_filter, "The ink is gone, but the stains have shrunk. Regrow them."),
        ],
    ),
    "14.2": Answer(
        (102, 102),
        "Divide each ink level by the paper around it, then multiply by 255.",
        [
            ((135, 207), "You subtracted the paper. Divide by it."),
            ((153, 153), "That is the ink's depth. The flat page keeps what is left of 255."),
            ((0.4, 0.4), "Those are the ratios. Now scale them so that paper is 255."),
        ],
        tolerance=0.5,
    ),
    "14.3": Function(
        _touching,
        _MARKS,
        "Label the marks. Which labels lie under the sure pixels? Keep every pixel that has one.",
        [
            (np.logical_and, "That keeps single pixels. Keep the whole mark that each belongs to."),
            (lambda m, s: _touching(m, s, paper=True), "Label 0 is the paper: never keep it."),
            (lambda m, s: _touching(m, s, corners=False), "Pixels that meet at a corner join too."),
        ],
    ),
    "14.4": Choice(
        "paper",
        {"ink": "Follow step 1: what does the closing give there, and what is page / paper?"},
    ),
    "14.5": Goal(
        _on_broad_pages,
        "Mean F on three other pages",
        "Look at your estimate of the paper. It should show the stains, and no trace of a stroke.",
        at_least=0.9,
        slips=[(_marks_the_paper, "Most of the page is marked. Ink is the dark side.")],
    ),
    "14.6": in_parts(
        bar=Answer(1, "Look at the flat page. Is the bar still on it?", also=["step 1"]),
        gray=Answer(
            2,
            "Give the number of a step.",
            [
                (1, "Its strokes are thin, so they are still on the flat page."),
                (3, "Step 3 can only drop marks. Did the gray writing ever become one?"),
            ],
            also=["step 2"],
        ),
    ),
    "14.7": Goal(
        _sauvolas_lead,
        "Sauvola's lead on three such pages",
        "Damage that hurts both will not do. What would make the back look like the front?",
        at_least=0.1,  # The lesson says 0.15, but the recipe now loses by less.
        digits=2,
    ),
}
