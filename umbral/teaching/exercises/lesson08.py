"""Lesson 08: uneven light, tiled Otsu, mirrored borders and Eikvil's memory."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.methods.otsu import threshold_otsu
from umbral.teaching.checking import Answer, Function


def _tiled(image: NDArray[Any], tile: int, skip: bool = False, strict: bool = False) -> Any:
    """Tiled Otsu, or one of its faulty versions."""
    mask, compare = np.zeros(image.shape, bool), np.less if strict else np.less_equal
    rows, columns = (range(0, n - (tile - 1) * skip, tile) for n in image.shape)
    for region in (np.s_[y : y + tile, x : x + tile] for y in rows for x in columns):
        if np.ptp(image[region]):
            mask[region] = compare(image[region], threshold_otsu(image[region]))
    return mask


_SMALL = "Look at the last row and column. Does the loop ever start a tile that is cut short?"
_EQUAL = "Otsu's t is a level of this tile. Which class does a pixel equal to t belong to?"

EXERCISES = {
    "8.1": Answer(
        80,
        "Find the brightest ink first. Then ask what light makes the paper exactly that gray.",
        [
            (72, "That is the gray level of the brightest ink. What light makes paper that gray?"),
            (720, "That light is brighter than the brightest. Is your ratio upside down?"),
            (3, "That is the largest ratio of lights. Now turn it into the weakest light."),
            (60, "That is for paper of 0.8 and ink of 0.2, or for a ratio of 4. Use the new ones."),
        ],
        "The paper there is 72, as gray as the ink under the lamp.",
        tolerance=0.01,
    ),
    "8.2": Function(
        _tiled,
        [
            (np.array([[200, 50, 90], [200, 200, 20]], np.uint8), 2),
            (np.array([[7, 8], [8, 8]], np.uint8), 2),
            (np.array([[9, 90], [90, 90], [0, 60]], np.uint8), 2),
            (np.random.RandomState(8).randint(0, 9, (7, 11)).astype(np.uint8), 3),
        ],
        "Compare it line by line with tiled_otsu: where do tiles start, and which pixels are dark?",
        [
            (partial(_tiled, skip=True, strict=True), _SMALL),
            (partial(_tiled, skip=True), f"The comparison is right now. {_SMALL}"),
            (partial(_tiled, strict=True), f"Every tile is visited now. {_EQUAL}"),
        ],
    ),
    "8.3": Answer(
        [70, 20, 90, 20, 70],
        "The window covers columns -2 to 2. Column -1 is a copy of column 1.",
        [
            ([20, 90, 90, 20, 70], "The mirror stands on the edge pixel, so the 90 appears once."),
            ([90, 90, 90, 20, 70], "That repeats the edge pixel. Reflect the row instead."),
            ([0, 0, 90, 20, 70], "Zeros would be a black frame. Reflect the row instead."),
            ([20, 70, 90, 20, 70], "A mirror reverses the order: the nearest pixel comes first."),
        ],
    ),
    "8.4": Answer(
        ["split", "background", "object"],
        'Test ν − μ against 30 first. Use the words "split", "object" and "background".',
        [
            (
                ["split", "object", "object"],
                "Tile 5 had enough contrast. What does the method remember after it?",
            ),
            (
                ["split", "background", "background"],
                "A tile with too little contrast leaves the memory alone. Which mean is 90 nearer?",
            ),
        ],
        "Tile 7 may well be paper in a deepening shadow. The method cannot tell.",
    ),
}
