"""Lesson 08: uneven light, tiled Otsu, mirrored borders and Eikvil's memory."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.methods.catalog import binarize
from umbral.methods.otsu import threshold_otsu
from umbral.teaching.checking import Answer, Choice, Function, Goal, Mistake, in_parts


def _tiled(image: NDArray[Any], tile: int, skip: bool = False, strict: bool = False) -> Any:
    """Tiled Otsu, or one of its faulty versions."""
    mask, compare = np.zeros(image.shape, bool), np.less if strict else np.less_equal
    rows, columns = (range(0, n - (tile - 1) * skip, tile) for n in image.shape)
    for region in (np.s_[y : y + tile, x : x + tile] for y in rows for x in columns):
        if np.ptp(image[region]):
            mask[region] = compare(image[region], threshold_otsu(image[region]))
    return mask


def _unguarded(image: NDArray[Any], tile: int) -> Any:
    """Tiled Otsu that hands Otsu the tiles of a single level too."""
    for y, x in np.ndindex(*(-(-n // tile) for n in image.shape)):
        threshold_otsu(image[y * tile : (y + 1) * tile, x * tile : (x + 1) * tile])
    return _tiled(image, tile)


def _share_marked_by_tiles(answer: Any) -> float:
    picture = np.asarray(answer, float)
    if picture.shape != (64, 64) or not 0 <= picture.min() < picture.max() <= 255:
        raise Mistake("Give a 64 × 64 array, of at least two different levels from 0 to 255.")
    if (share := binarize(picture).mean()) >= 0.1:
        raise Mistake(
            f"Global Otsu marks {share:.0%}. Give it something small and really dark to find."
        )
    return binarize(picture, "tiled_otsu", tile=16).mean()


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
            (np.array([[50, 50, 10, 90]], np.uint8), 2),
            (np.array([[0, 90, 100, 100, 110, 200, 210]], np.uint8), 7),
            (np.array([[0.1, 0.2], [0.8, 0.9]]), 2),
            (np.random.RandomState(8).randint(0, 9, (7, 11)).astype(np.uint8), 3),
        ],
        "Every pixel needs a tile. A tile's dark class is I ≤ Otsu's t, and a flat tile has none.",
        [
            (partial(_tiled, skip=True, strict=True), _SMALL),
            (partial(_tiled, skip=True), f"The comparison is right now. {_SMALL}"),
            (partial(_tiled, strict=True), f"Every tile is visited now. {_EQUAL}"),
            (_unguarded, "Keep the test for a flat tile: Otsu has no answer for a single level."),
        ],
        starter=partial(_tiled, skip=True, strict=True),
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
    "8.5": in_parts(
        tiled_mask=Choice(
            "the same",
            {"different": "Each tile's threshold shrinks too. Does any pixel change sides?"},
        ),
        eikvil_mask=Choice(
            "different",
            {"the same": "Its splits are Otsu's. But what does it compare ν − μ with?"},
            "Only the rule with a parameter in gray levels minds the light.",
        ),
    ),
    "8.6": Goal(
        _share_marked_by_tiles,
        "Share marked by tiled Otsu",
        "A tile of one level is background. What does Otsu do with a tile of faint noise?",
        at_least=0.3,
        digits=2,
    ),
}
