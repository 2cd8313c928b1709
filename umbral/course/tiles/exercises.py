"""The judges of lesson 08b."""

from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.messages import _
from umbral.methods.catalog import binarize
from umbral.methods.otsu import threshold_otsu
from umbral.teaching.checking import Answer, Choice, Exercise, Function, Goal, Mistake, in_parts

_FOREGROUND = ("foreground", "object")  # The course's word and the library's.
_SKIPPED = _("Look at the last row and column. Do the loops reach a tile that is cut short?")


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


def _image_and_tile(rng: np.random.Generator, size: int) -> tuple[NDArray[Any], int]:
    tile = int(rng.integers(2, 3 + size // 2))
    return rng.integers(0, 9, rng.integers(1, 2 * tile + 1, 2), dtype=np.uint8), tile


def _fraction_marked_by_tiles(answer: Any) -> float:
    picture = np.asarray(answer, float)
    if picture.shape != (64, 64) or not 0 <= picture.min() < picture.max() <= 255:
        raise Mistake(_("Give a 64 × 64 array, with at least two different levels from 0 to 255."))
    if (fraction := binarize(picture).mean()) >= 0.1:
        hint = _("Global Otsu marks {fraction:.0%}. Add something small and really dark.")
        raise Mistake(hint.format(fraction=fraction))
    return binarize(picture, "tiled_otsu", tile=16).mean()


EXERCISES: dict[str, Exercise] = {
    "tiled_otsu": Function(
        _tiled,
        [
            (np.array([[200, 50, 90], [200, 200, 20]], np.uint8), 2),
            (np.array([[7, 8], [8, 8]], np.uint8), 2),
            (np.array([[9, 90], [90, 90], [0, 60]], np.uint8), 2),
            (np.array([[50, 50, 10, 90]], np.uint8), 2),
            (np.array([[0, 90, 100, 100, 110, 200, 210]], np.uint8), 7),
            (np.array([[0.1, 0.2], [0.8, 0.9]]), 2),
        ],
        _("Every pixel needs a tile. In each tile, mark the pixels with I ≤ Otsu's t."),
        [
            (partial(_tiled, skip=True, strict=True), _SKIPPED),
            (partial(_tiled, skip=True), _SKIPPED),
            (partial(_tiled, strict=True), _("Which class has a pixel that is equal to t?")),
            (_unguarded, _("Keep the test for a flat tile. Otsu has no answer for one level.")),
        ],
        starter=partial(_tiled, skip=True, strict=True),
        random_case=_image_and_tile,
    ),
    "break_tiles": Goal(
        _fraction_marked_by_tiles,
        _("Fraction marked by tiled Otsu"),
        _("A tile of one level is background. What does Otsu do with a tile of faint noise?"),
        at_least=0.3,
        digits=2,
    ),
    "eikvil_by_hand": Answer(
        ["split", "background", "foreground"],
        _('Apply the contrast test first. Answer "split", "foreground" or "background" for each.'),
        [
            *(
                (["split", word, word], _("Tile 5 passed the test. Which means are stored now?"))
                for word in _FOREGROUND
            ),
            (
                ["split", "background", "background"],
                _("Tile 6 does not change the stored means. Which of them is nearer to 90?"),
            ),
        ],
        _("Tile 7 could also be paper in a shadow. The method cannot know."),
        also=[["split", "background", "object"]],
    ),
    "weaker_lamp": in_parts(
        tiled_mask=Choice(
            "the same",
            {"different": _("Each threshold is divided by four too. Does a pixel change sides?")},
        ),
        eikvil_mask=Choice(
            "different",
            {"the same": _("What does the contrast test compare the difference of means with?")},
        ),
    ),
}
