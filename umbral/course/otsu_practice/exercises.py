"""The exercises of lesson 03."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from umbral.core.histogram import Histogram
from umbral.messages import _
from umbral.methods.otsu import (
    between_class_variance,
    separability,
)
from umbral.samples import load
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
    same_split,
)

_ETA = separability(Histogram([2, 2, 0, 4, 2]))


def _eta(counts: Any) -> float:
    if isinstance(counts, Mapping):  # From level to count.
        counts = Histogram([counts[level] for level in sorted(counts)], levels=sorted(counts))
    h = counts if isinstance(counts, Histogram) else Histogram(np.asarray(counts))
    if np.count_nonzero(h.counts) < 2:
        raise Mistake(_("At least two levels must have pixels, or there is nothing to split."))
    return separability(h)


def _first_best(counts: list[int]) -> int:
    return int(np.nanargmax(between_class_variance(Histogram(counts))))


def _unguarded(counts: list[int]) -> int:
    raise ZeroDivisionError


def _stopping_early(counts: list[int]) -> int:
    return _first_best(counts) if counts[-1] else _unguarded(counts)


def _padded_counts(rng: np.random.Generator, size: int) -> tuple[list[int]]:
    return (np.pad(rng.integers(1, 1000, size + 2), rng.integers(0, 3, 2)).tolist(),)


def _percent_wrong(find_cell: Any) -> dict[str, float]:
    cell, rng = load("cell")[240:500, 290:].astype(np.uint16), np.random.default_rng(0)
    wrong: dict[str, float] = {}
    for number, (gain, hot, lowest) in enumerate(
        [(1, 1, 65_535), (1, 20, 3_000), (8, 12, 30_000), (60, 20, 50_000)], 1
    ):
        frame = cell * gain
        frame.flat[rng.choice(frame.size, hot, replace=False)] = rng.integers(lowest, 65_536, hot)
        mask = as_mask(call(find_cell, frame), frame.shape)
        wrong[_("frame {number}").format(number=number)] = 100 * float(
            np.mean(mask != (cell > 120))
        )
    return wrong


_TIE = _("That threshold ties with another one. Step 6 takes the mean of the tied thresholds.")

EXERCISES: dict[str, Exercise] = {
    "seven_steps": in_parts(
        t_star=Answer(
            1.5,
            _(
                "Make the columns of steps 1 to 3. The last cumulative sum, the mean, should be "
                "2.2."
            ),
            [(1, _TIE), (2, _TIE)],
        ),
        eta=Answer(
            _ETA,
            _("Divide the largest σB² by the total variance, Σ (h/N)(i − 2.2)²."),
            [(_ETA * 2.16, _("That is the largest σB². Step 7 divides it by the total variance."))],
            tolerance=0.006,
            unit="share",
        ),
    ),
    "single_pass": Function(
        _first_best,
        [
            ([1, 1],),
            ([0, 3, 1, 0],),
            ([1, 1, 2, 6],),
            ([0, 10, 20, 30, 40],),
            ([4, 6, 1, 0, 0, 2, 5, 0, 0],),
        ],
        _("The loop skips an empty dark class. When is the bright class empty?"),
        [(_stopping_early, _("The bright class can be empty long before the last level."))],
        starter=_unguarded,
        agree=lambda t, best, counts: same_split(t, best, np.flatnonzero(counts)),
        random_case=_padded_counts,
    ),
    "low_eta": Goal(
        _eta,
        "η",
        _(
            "One threshold can separate only one end of the histogram. Put a few pixels at both "
            "ends."
        ),
        at_most=0.55,
        digits=2,
    ),
    "diagnose": in_parts(
        a=Choice(
            "spread",
            {
                "small": _("The foreground has a tall peak. Compare the widths of the two peaks."),
                "light": _("The errors are equally common in all parts of the image."),
            },
        ),
        b=Choice(
            "light", dict.fromkeys(["small", "spread"], _("Where in the image are the errors?"))
        ),
        c=Choice(
            "small",
            dict.fromkeys(["spread", "light"], _("How tall is the peak of the foreground?")),
        ),
        hopeless=Choice(
            "B",
            dict.fromkeys(
                "AC", _("That histogram has a valley between foreground and background.")
            ),
        ),
    ),
    "hot_pixels": Goal(
        _percent_wrong,
        _("Percent of the pixels wrong"),
        _(
            "Hot pixels have many different levels, but they are always few. np.percentile(frame, "
            "x) is the level that x% of the pixels do not exceed."
        ),
        at_most=1,
        digits=2,
    ),
}
