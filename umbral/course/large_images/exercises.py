"""The exercises of lesson 15."""

import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import split, whole
from umbral.messages import _
from umbral.methods.catalog import binarize
from umbral.teaching.checking import (
    Answer,
    Exercise,
    Function,
    Goal,
    Mistake,
    Verdict,
    in_parts,
)

Image = NDArray[Any]
Blocks = list[NDArray[Any]]

_MERGES = {
    "maximum": (
        True,
        _("The brightest pixel of the image is also the brightest pixel of its chunk."),
    ),
    "median": (
        False,
        _(
            "Try the chunks [1, 2, 3] and [7, 8, 9], and then [1, 2, 7] and [8, 8, "
            "9]. Compare the chunks' medians, then the medians of all six pixels."
        ),
    ),
    "mean": (
        True,
        _("The chunks all have the same size. From the mean of a chunk, can you find its sum?"),
    ),
    "levels in use": (
        False,
        _("Two chunks use ten levels each. Do you know whether they are the same ten?"),
    ),
}


def _merges(right: bool, hint: str) -> Exercise:
    return Answer(right, _("Answer True or False."), [(not right, hint)])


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
        raise Mistake(
            _("Give the drawing itself: a 2-D array of gray levels, like the blank image.")
        )

    def marked(image: Image) -> Image:  # The library would find no object in a block of one level.
        return _hysteresis(image) if image.min() < image.max() else image <= 50

    return int(np.sum(_in_blocks(marked, drawing, 60) != marked(drawing)))


_BREAK = Goal(
    _seams_of_hysteresis,
    _("Wrong pixels"),
    _("Every chunk sees a seed of each component. Use only one seed, far from the other end."),
    at_least=500,
    slips=[
        (
            lambda x: not np.any(np.less_equal(x, 50)),
            _("With no strong pixel (seed), both masks are empty."),
        ),
        (
            lambda x: not np.any(np.greater(x, 50) & np.less_equal(x, 150)),
            _("Strong pixels are kept whatever is near. Which pixels depend on others?"),
        ),
        (lambda x: _seams_of_hysteresis(x) > 0, _("That is a seam. Make the lost part larger.")),
        (
            lambda x: np.sum(_hysteresis(x)) == np.sum(np.less_equal(x, 50)),
            _("The faint pixels must touch a strong one, side to side, or both masks drop them."),
        ),
    ],
    praise=_("No overlap is enough."),
    digits=0,
)


def _judge_drawing(answer: Any) -> Verdict:
    if isinstance(answer, np.ndarray) and np.all(answer == 220):
        return Verdict(
            "untried", _("The image is still blank. Draw on it, and run this cell again.")
        )
    return _BREAK(answer)


def _random_chunks(rng: np.random.Generator, size: int) -> tuple[Blocks]:
    return ([rng.normal(rng.uniform(-50, 50), 20, size + 1).round(2) for _chunk in range(3)],)


_BINS = Function(
    _shared_bins,
    [
        ([np.array([0.0, 0.1]), np.array([0.9, 1.0])],),
        ([np.array([4.0, 5.5]), np.array([2.0, 2.5]), np.array([7.0, 10.0])],),
        ([np.array([8.5, 30.0, 1.0]), np.array([-9.0, 3.0])],),
    ],
    _("Find the lowest and the highest value over all the chunks, then use both as the range."),
    [
        (_own_bins, _("Each chunk still uses its own range for the four bins.")),
        (lambda blocks: _bins_over(blocks, 0, 1), _("Floats need not lie between 0 and 1.")),
        (lambda blocks: _bins_over(blocks, 0, 255), _("These floats are not 8-bit levels.")),
        (
            lambda blocks: _bins_over(blocks, blocks[0].min(), blocks[0].max()),
            _("The first chunk's range leaves out pixels of the others."),
        ),
    ],
    starter=_own_bins,
    random_case=_random_chunks,
)


def _joins_the_chunks(answer: Any) -> bool:
    """Whether it needs about as much memory as the whole image."""
    image = np.random.default_rng(0).random((64, 1000))
    was_tracing = tracemalloc.is_tracing()
    tracemalloc.start()
    try:
        tracemalloc.reset_peak()
        before = tracemalloc.get_traced_memory()[0]
        answer(list(image))
        return tracemalloc.get_traced_memory()[1] - before > 0.9 * image.nbytes
    finally:
        if not was_tracing:
            tracemalloc.stop()


def _judge_bins(answer: Any) -> Verdict:
    verdict = _BINS(answer)
    if verdict.status == "right" and _joins_the_chunks(answer):
        text = _("The counts are right, but you joined the chunks. Use one chunk at a time.")
        return Verdict("wrong", text)
    return verdict


EXERCISES: dict[str, Exercise] = {
    "reductions": in_parts(**{name: _merges(*facts) for name, facts in _MERGES.items()}),
    "overlap": Answer(
        14,
        _(
            "Work backward from one pixel of the result. How far does each step "
            "look from its center?"
        ),
        [
            (
                10,
                _(
                    "That is enough for the widest step alone. The other two steps also "
                    "need neighbors."
                ),
            ),
            (31, _("Those are the sides of the windows. Use their radii.")),
            (28, _("That is both sides together. The overlap is what one side needs.")),
            (
                15,
                _(
                    "Round each radius down before you add: a window of side w has the "
                    "radius (w − 1)/2."
                ),
            ),
            (
                17,
                _(
                    "Round each radius down before you add: a window of side w has the "
                    "radius (w − 1)/2."
                ),
            ),
            (
                15.5,
                _(
                    "Round each radius down before you add: a window of side w has the "
                    "radius (w − 1)/2."
                ),
            ),
        ],
        _("The radii of successive steps are added."),
    ),
    "bins": _judge_bins,
    "hysteresis": _judge_drawing,
    "reads": Answer(
        9,
        _("Dask computes a whole chunk of the mask or none of it. What does that chunk need?"),
        [
            (1, _("The part is in one chunk of the mask, but Dask computes all of that chunk.")),
            (5, _("Which chunks does the window of a corner pixel touch?")),
            (8, _("Those are the neighbors. Count the chunk itself as well.")),
            (4, _("That is true in a corner of the image. This chunk has neighbors on all sides.")),
            *(
                (
                    everything,
                    _("Sauvola looks no farther than its window, so most chunks are not needed."),
                )
                for everything in (100, 432)
            ),
        ],
    ),
}
