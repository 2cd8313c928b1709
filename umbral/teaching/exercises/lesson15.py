"""The exercises of lesson 15: large images."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.teaching.checking import Answer, Exercise, Function, Verdict, same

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


def _judge_merges(answer: Any) -> Verdict:
    complete = isinstance(answer, dict) and answer.keys() == _MERGES.keys()
    if not complete or not all(value in (True, False) for value in answer.values()):
        return Verdict("wrong", "Keep the four names as they are, and give each True or False.")
    for name, (right, hint) in _MERGES.items():
        if not same(answer[name], right):
            return Verdict("wrong", f'Think again about "{name}". {hint}')
    return Verdict("right", "And all four can be read off the summed histogram.")


def _shared_bins(blocks: Blocks) -> NDArray[Any]:
    return np.histogram(np.concatenate(blocks), bins=4)[0]


def _own_bins(blocks: Blocks) -> Any:
    return sum(np.histogram(block, bins=4)[0] for block in blocks)


def _bins_over(blocks: Blocks, low: float, high: float) -> Any:
    return sum(np.histogram(block, bins=4, range=(low, high))[0] for block in blocks)


EXERCISES: dict[str, Exercise] = {
    "15.1": _judge_merges,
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
}
