"""The exercises of lesson 15: large images."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import Region, split, whole
from umbral._released.illustrations.lesson15 import letter
from umbral.methods.catalog import binarize
from umbral.teaching.checking import (
    Answer,
    Exercise,
    Function,
    Goal,
    Mistake,
    Verdict,
    as_mask,
    call,
    in_parts,
)

Image = NDArray[Any]
Blocks = list[NDArray[Any]]

_MERGES = {
    "maximum": (True, "Could the page's brightest pixel fail to be the brightest of its block?"),
    "median": (
        False,
        "Try the blocks [1, 2, 3] and [7, 8, 9], and then [1, 2, 7] and [8, 8, 9]. "
        "Compare the blocks' medians, then the medians of all six pixels.",
    ),
    "mean": (True, "The blocks are all the same size. What does a block's mean say of its sum?"),
    "levels in use": (
        False,
        "Two blocks use ten levels each. Do you know whether they are the same ten?",
    ),
}


def _merges(right: bool, hint: str, praise: str) -> Exercise:
    return Answer(right, "Answer True or False.", [(not right, hint)], praise)


def _shared_bins(blocks: Blocks) -> NDArray[Any]:
    return np.histogram(np.concatenate(blocks), bins=4)[0]


def _own_bins(blocks: Blocks) -> Any:
    return sum(np.histogram(block, bins=4)[0] for block in blocks)


def _bins_over(blocks: Blocks, low: float, high: float) -> Any:
    return sum(np.histogram(block, bins=4, range=(low, high))[0] for block in blocks)


def _in_blocks(method: Callable[[Image], Image], image: Image, margin: int) -> Image:
    """Widen, compute and trim, as the lesson does."""
    mask = np.zeros(image.shape, bool)
    for region in split(whole(image.shape), (160, 160)):
        wide = tuple(slice(max(axis.start - margin, 0), axis.stop + margin) for axis in region)
        pasted = np.zeros_like(mask)
        pasted[wide] = method(image[wide])
        mask[region] = pasted[region]
    return mask


_hysteresis = partial(binarize, method="hysteresis", weak=150, strong=50)


def _seams_of_hysteresis(answer: Any) -> int:
    drawing = np.asarray(answer)
    if drawing.ndim != 2 or drawing.size > 2000**2:
        raise Mistake("Give the drawing itself: a 2-D array of gray levels, like the blank sheet.")

    def marked(image: Image) -> Image:  # The library would find no object in a block of one level.
        return _hysteresis(image) if image.min() < image.max() else image <= 50

    return int(np.sum(_in_blocks(marked, drawing, 60) != marked(drawing)))


_BREAK = Goal(
    _seams_of_hysteresis,
    "Wrong pixels",
    "Every block can see a strong pixel of each region. Put the only one out of sight.",
    at_least=500,
    slips=[
        (lambda x: not np.any(np.less_equal(x, 50)), "With no strong pixel, both masks are empty."),
        (
            lambda x: not np.any(np.greater(x, 50) & np.less_equal(x, 150)),
            "Strong pixels are kept whatever is near. Which pixels depend on others?",
        ),
        (lambda x: _seams_of_hysteresis(x) > 0, "That is a seam. Make the lost part larger."),
        (
            lambda x: np.sum(_hysteresis(x)) == np.sum(np.less_equal(x, 50)),
            "The faint pixels must touch a strong one, side to side, or both masks drop them.",
        ),
    ],
    praise="No margin is enough.",
    digits=0,
)


def _judge_drawing(answer: Any) -> Verdict:
    if isinstance(answer, np.ndarray) and np.all(answer == 220):
        return Verdict("untried", "The sheet is still blank. Draw on it, and run this cell again.")
    return _BREAK(answer)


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
    "15.1": in_parts(
        **{
            name: _merges(*facts, "All four can be read off the histogram." * (name == "maximum"))
            for name, facts in _MERGES.items()
        }
    ),
    "15.2": Answer(
        14,
        "Work backward from one pixel of the result. How far does each step look from its center?",
        [
            (10, "That serves the widest step alone. But the pixels at its rim were smoothed too."),
            (31, "Those are the windows' sides. A window reaches only about half as far."),
            (28, "That is both sides together. The margin is what one side needs."),
            (15, "Round each window's half down before you add: the center is not margin."),
            (17, "Round each window's half down before you add: the center is not margin."),
            (15.5, "Round each window's half down before you add: the center is not margin."),
        ],
        "Reaches add.",
    ),
    "15.3": Function(
        _shared_bins,
        [
            ([np.array([0.0, 0.1]), np.array([0.9, 1.0])],),
            ([np.array([4.0, 5.5]), np.array([2.0, 2.5]), np.array([7.0, 10.0])],),
            ([np.array([8.5, 30.0, 1.0]), np.array([-9.0, 3.0])],),
        ],
        "Find the lowest and the highest value over all the blocks, then use both as the range.",
        [
            (_own_bins, "Each block still spreads four bins over its own range."),
            (lambda blocks: _bins_over(blocks, 0, 1), "Floats need not lie between 0 and 1."),
            (lambda blocks: _bins_over(blocks, 0, 255), "These floats are not 8-bit levels."),
            (
                lambda blocks: _bins_over(blocks, blocks[0].min(), blocks[0].max()),
                "The first block's range leaves out pixels of the others.",
            ),
        ],
        starter=_own_bins,
    ),
    "15.4": Answer(
        9,
        "Dask computes a whole chunk of the mask or none of it. What does that chunk need?",
        [
            (1, "The view lies in one chunk of the mask, but Dask makes all of that chunk."),
            (5, "Close. What about the window of a pixel in the chunk's very corner?"),
            (8, "Those are the neighbors. Count the chunk itself as well."),
            (4, "That is so in a corner of the image. This chunk has neighbors all round."),
            (432, "Sauvola looks no farther than its window, so most chunks play no part."),
        ],
    ),
    "15.5": _judge_drawing,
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
