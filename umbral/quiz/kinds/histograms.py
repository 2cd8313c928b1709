"""Images, histograms and their shape: lessons 01 and 05."""

import numpy as np

from umbral.messages import N_, _
from umbral.quiz.exhibits import Table, bar_chart, formula, histogram, rows, squares
from umbral.quiz.kind import kind
from umbral.quiz.question import Dice, Question, clear_best, number, require


@kind("01", N_("Read a histogram"))
def read_histogram(dice: Dice) -> Question:
    counts, t = dice.several(8, 1, 9), dice.whole(2, 5)
    bright, total = sum(counts[t + 1 :]), sum(counts)
    return number(
        _(
            "An image has this histogram, and its foreground is bright. What fraction of its"
            " pixels is foreground at t = {t}?"
        ),
        _("Add the counts of the levels above t, and divide by the number of pixels, N."),
        bright / total,
        formula("{} / {}", bright, total),
        places=2,
        show=[bar_chart(counts)],
        unlike=[1 - bright / total, (bright + counts[t]) / total],
        counts=counts,
        t=t,
    )


@kind("01", N_("The area of a mask"))
def mask_area(dice: Dice) -> Question:
    image = [dice.several(5, 20, 220, 10) for _row in range(4)]
    t = dice.pick(*image[1])
    mask = np.array(image) <= t
    require(4 <= mask.sum() <= 16)
    return number(
        _("The foreground of this image is dark. How many pixels are foreground at t = {t}?"),
        _("Count the levels that are at most t. A pixel at exactly t is dark."),
        mask.sum(),
        squares(mask),
        show=[Table(image)],
        unlike=[(~mask).sum()],
        image=image,
        t=t,
    )


@kind("01", N_("Overflow"))
def overflow(dice: Dice) -> Question:
    level, added = dice.whole(150, 250), dice.whole(40, 140, 10)
    require(level + added > 256)
    return number(
        _(
            "A pixel of a uint8 array has level {level}. NumPy adds {added} to the array. What is"
            " the pixel's new level?"
        ),
        _("After 255, a uint8 continues from 0."),
        level + added - 256,
        formula("{} + {} − 256", level, added),
        level=level,
        added=added,
    )


@kind("05", N_("One smoothing pass"))
def smoothing_pass(dice: Dice) -> Question:
    counts, level = dice.several(7, 1, 30), dice.whole(1, 5)
    near = counts[level - 1 : level + 2]
    return number(
        _(
            "Apply one smoothing pass, with three counts in each mean. What is the new count of"
            " level {level}?"
        ),
        _("Take the mean of this count and the counts of its two neighbors."),
        sum(near) / 3,
        formula("({} + {} + {}) / 3", *near),
        places=1,
        show=[histogram(counts)],
        unlike=[counts[level]],
        counts=counts,
        level=level,
    )


def _bimodal(dice: Dice) -> tuple[list[int], int, int, int]:
    """Counts, with their first peak, valley and second peak. The valley is not halfway."""
    first, second = dice.whole(1, 3), dice.whole(7, 10)
    valley = dice.whole(first + 1, second - 1)
    require((first + second) % 2 == 0 and 2 * valley != first + second)
    steps = [dice.whole(2, 9) * (1 if i < first or valley <= i < second else -1) for i in range(11)]
    heights = np.cumsum([0, *steps])
    return (heights - heights.min() + 1).tolist(), first, valley, second


@kind("05", N_("The minimum method"))
def minimum_method(dice: Dice) -> Question:
    counts, first, valley, second = _bimodal(dice)
    return number(
        _(
            "This histogram needs no more smoothing. Which threshold does the minimum method"
            " (Prewitt I) choose?"
        ),
        _("The method takes the valley between the two peaks."),
        valley,
        formula("h({}) > h({}) < h({})", first, valley, second),
        show=[histogram(counts)],
        counts=counts,
    )


@kind("05", N_("The intermodes method"))
def intermodes_method(dice: Dice) -> Question:
    counts, first, _valley, second = _bimodal(dice)
    return number(
        _(
            "This histogram needs no more smoothing. Which threshold does the intermodes method"
            " (Prewitt II) choose?"
        ),
        _("The method takes the midpoint of the two peaks."),
        (first + second) / 2,
        formula("({} + {}) / 2", first, second),
        show=[histogram(counts)],
        counts=counts,
    )


@kind("05", N_("The triangle method"))
def triangle_method(dice: Dice) -> Question:
    slope, knee = dice.whole(5, 12), dice.whole(1, 4)
    side = dice.several(knee - 1, 4 * slope, 7 * slope - 1) + dice.several(8 - knee, 1, 2 * slope)
    counts = [dice.whole(2, 20), 7 * slope, *sorted(side, reverse=True)]
    peak, end = dice.pick((1, 8), (7, 0))
    counts = counts if peak < end else counts[::-1]
    line = {i: slope * abs(i - end) for i in range(min(peak, end) + 1, max(peak, end))}
    gaps = {i: height - counts[i] for i, height in line.items()}
    return number(
        _("Which threshold does the triangle method choose for this histogram?"),
        _(
            "Draw a line from the top of the peak to a count of zero at the end of the longer"
            " tail. Take the level with the largest gap."
        ),
        clear_best(gaps, 2),
        rows({_("level i"): line, _("line"): line.values(), _("gap"): gaps.values()}),
        show=[histogram(counts)],
        counts=counts,
    )
