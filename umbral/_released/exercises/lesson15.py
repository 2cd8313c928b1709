"""The exercises of lesson 15, by their released numbers."""

from typing import Any

import numpy as np

from umbral._engine.blocks import Region, whole
from umbral.course.large_images.exercises import EXERCISES as PRESENT
from umbral.course.large_images.exercises import Image
from umbral.course.large_images.figures import letter
from umbral.methods.catalog import binarize
from umbral.teaching.checking import (
    Exercise,
    Goal,
    as_mask,
    call,
)


class _Scan:
    """An image that can be read only a piece at a time."""

    ndim, dtype = 2, np.dtype(np.uint8)

    def __init__(self, image: Image) -> None:
        self._image, self.shape = image, image.shape

    def __getitem__(self, region: Region) -> Image:
        piece = self._image[region]
        if max(piece.shape, default=0) > 250:
            raise MemoryError("read at most 250 pixels a side")
        return piece.copy()

    def __array__(self, *_: Any, **__: Any) -> Image:
        return self[whole(self.shape)]


def _wolf_page() -> Image:
    return letter()[:300, :450]  # The last blocks are not whole.


def _wolf(image: Image, window: int) -> Image:
    return np.asarray(binarize(image, "wolf", window=window))


def _wrong_pixels_of_wolf(answer: Any) -> dict[str, float]:
    page, wrong = _wolf_page(), {}
    for window in (41, 15):
        mask = as_mask(call(answer, _Scan(page), window), page.shape)
        wrong[f"window {window}"] = float(np.sum(mask != _wolf(page, window)))
    return wrong


def _errs_only_near_the_cuts(answer: Any) -> bool:
    page = _wolf_page()
    wrong = (np.asarray(answer(_Scan(page), 41)) > 0) != _wolf(page, 41)
    rows, columns = ((np.abs(i - 160 * np.rint(i / 160)) <= 20) for i in np.nonzero(wrong))
    return bool(wrong.any() and np.all(rows | columns))


def _floods_blank_paper(answer: Any) -> bool:
    return bool(np.mean(np.asarray(answer(_Scan(_wolf_page()), 41))[200:, 350:] > 0) > 0.02)


EXERCISES: dict[str, Exercise] = {
    "15.1": PRESENT["reductions"],
    "15.2": PRESENT["overlap"],
    "15.3": PRESENT["bins"],
    "15.4": PRESENT["reads"],
    "15.5": PRESENT["hysteresis"],
    "15.6": Goal(
        _wrong_pixels_of_wolf,
        "Wrong pixels",
        "Make two passes, both with a margin of window // 2 that you trim: one for the M and R "
        "of the whole image, and one for the mask.",
        at_most=0,
        slips=[
            (_floods_blank_paper, "The blank block is full of ink. Whose R and M did it use?"),
            (_errs_only_near_the_cuts, "The wrong pixels lie along the cuts. Check the margin."),
        ],
        praise="A reduction, a margin and two passes: that is all the lesson.",
        digits=0,
    ),
}
