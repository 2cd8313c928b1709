"""Components, hysteresis and morphology: lessons 11 and 11b."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral.messages import N_, _
from umbral.quiz.exhibits import Table, formula, squares
from umbral.quiz.kind import kind
from umbral.quiz.question import Dice, Question, number, require

SQUARE = np.ones((3, 3), bool)


def _labels(labels: NDArray[Any]) -> Table:
    return Table([[label or "·" for label in row] for row in labels.tolist()])


@kind("11", N_("Connected components"))
def components(dice: Dice) -> Question:
    mask, connectivity = np.reshape(dice.several(35, 0, 2), (5, 7)) == 0, dice.pick(4, 8)
    found = {4: ndimage.label(mask), 8: ndimage.label(mask, SQUARE)}
    require(2 <= found[8][1] < found[4][1])
    labels, count = found[connectivity]
    return number(
        _(
            "The squares are foreground. How many connected components does this mask have, with"
            " {connectivity}-connectivity?"
        ),
        _(
            "Pixels that share only a corner are neighbors in 8-connectivity, but not in"
            " 4-connectivity. These are the labels:"
        ),
        count,
        _labels(labels),
        show=[squares(mask)],
        mask=mask.tolist(),
        connectivity=connectivity,
    )


def _hysteresis(dice: Dice, height: int, width: int, text: str) -> Question:
    strong, weak = dice.whole(65, 95, 10), dice.whole(135, 165, 10)
    ranges = [(30, strong - 5), *[(strong + 5, weak - 5)] * 3, *[(weak + 5, 230)] * 3]
    image = np.array(
        [[dice.whole(*dice.pick(*ranges), 10) for _x in range(width)] for _y in range(height)]
    )
    seeds, lenient = image <= strong, image <= weak
    kept = ndimage.binary_propagation(seeds, mask=lenient)
    require(0 < seeds.sum() < kept.sum() < lenient.sum())
    return number(
        text,
        _("Keep each component of the lenient mask that contains a seed."),
        kept.sum(),
        squares(seeds, _("seeds")),
        squares(lenient, _("lenient mask")),
        squares(kept, _("result")),
        show=[Table(image.tolist())],
        image=image.tolist(),
        strong=strong,
        weak=weak,
    )


@kind("11", N_("Hysteresis in a row"))
def hysteresis_row(dice: Dice) -> Question:
    text = _(
        "The foreground of this row is dark. How many pixels does hysteresis thresholding keep,"
        " with strong = {strong} and weak = {weak}?"
    )
    return _hysteresis(dice, 1, 12, text)


@kind("11", N_("Hysteresis in an image"))
def hysteresis_image(dice: Dice) -> Question:
    text = _(
        "The foreground of this image is dark. How many pixels does hysteresis thresholding keep,"
        " with strong = {strong}, weak = {weak} and 4-connectivity?"
    )
    return _hysteresis(dice, 4, 5, text)


def _blob(dice: Dice) -> NDArray[np.bool_]:
    """Two rectangles with a few wrong pixels, away from the border."""
    inner = np.zeros((5, 7), bool)
    for _each in range(2):
        top, left = dice.whole(0, 2), dice.whole(0, 4)
        inner[top : top + dice.whole(3, 4), left : left + dice.whole(3, 5)] = True
    for _each in range(3):
        inner[dice.whole(0, 4), dice.whole(0, 6)] ^= True
    return np.pad(inner, 1)


@kind("11b", N_("Erosion"))
def erosion(dice: Dice) -> Question:
    mask = _blob(dice)
    eroded = ndimage.binary_erosion(mask, SQUARE)
    require(eroded.sum() >= 3)
    return number(
        _(
            "The squares are foreground. How many foreground pixels remain after an erosion with"
            " a 3 × 3 structuring element?"
        ),
        _("A pixel remains if it and all its eight neighbors are foreground."),
        eroded.sum(),
        squares(eroded),
        show=[squares(mask)],
        mask=mask.tolist(),
    )


@kind("11b", N_("Dilation"))
def dilation(dice: Dice) -> Question:
    mask = np.pad(np.reshape(dice.several(15, 0, 4), (3, 5)) == 0, 1)
    dilated = ndimage.binary_dilation(mask, SQUARE)
    require(2 <= mask.sum() <= 4 and dilated.sum() < 9 * mask.sum())
    return number(
        _(
            "The squares are foreground. How many pixels are foreground after a dilation with a 3"
            " × 3 structuring element?"
        ),
        _("A pixel becomes foreground if it or one of its eight neighbors is foreground."),
        dilated.sum(),
        squares(dilated),
        show=[squares(mask)],
        mask=mask.tolist(),
    )


@kind("11b", N_("Opening"))
def opening(dice: Dice) -> Question:
    mask = _blob(dice)
    eroded = ndimage.binary_erosion(mask, SQUARE)
    opened = ndimage.binary_dilation(eroded, SQUARE)
    require(0 < opened.sum() < mask.sum())
    return number(
        _(
            "The squares are foreground. How many foreground pixels remain after an opening with"
            " a 3 × 3 structuring element?"
        ),
        _(
            "An opening is an erosion followed by a dilation. It keeps the parts in which the"
            " structuring element fits."
        ),
        opened.sum(),
        squares(eroded, _("erosion")),
        squares(opened, _("opening")),
        show=[squares(mask)],
        mask=mask.tolist(),
    )


@kind("11b", N_("The equivalent diameter"))
def equivalent_diameter(dice: Dice) -> Question:
    area, width = dice.whole(800, 3200, 50), dice.pick(0.2, 0.25, 0.4, 0.5)
    return number(
        _(
            "A component has an area of {area} pixels. One pixel is {width} mm wide. Find the"
            " component's equivalent diameter, in millimeters."
        ),
        _("Find the diameter in pixels, d = 2√(A/π). Then multiply by the width of a pixel."),
        2 * math.sqrt(area / math.pi) * width,
        formula("2√({}/π) · {}", area, width),
        places=1,
        area=area,
        width=width,
    )
