"""The exercises of lesson 04."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from umbral.messages import _
from umbral.methods.catalog import binarize
from umbral.scores import score
from umbral.teaching.checking import Answer, Exercise, Function, Goal, Mistake, in_parts

_LEAD = 0.3  # By which the F of Otsu must exceed the F of Chen–Li.


def _totals(means: Sequence[float], mu: float) -> tuple[Any, ...]:
    return len(means), sum(means), sum(mean**2 for mean in means), mu


def _expanded(n: int, total: float, squares: float, mu: float, *, twice: int, times_n: bool) -> Any:
    return squares - twice * mu * total + (n if times_n else 1) * mu**2


def _otsus_lead(picture: Any) -> float:
    square = np.pad(np.ones((40, 40), bool), ((10, 10), (20, 20)))
    if np.shape(picture) != square.shape:
        raise Mistake(_("The picture must be an array of the same shape as square, 60 by 80."))
    otsu, chen_li = (score(binarize(picture, m), square).f_measure for m in ("otsu", "chen_li"))
    if otsu < 0.9:
        text = _("Otsu's F is only {f:.2f}. Keep the whole square darker than the rest.")
        raise Mistake(text.format(f=otsu))
    if 0.1 <= round(otsu - chen_li, 2) < _LEAD:
        text = _(
            "Otsu's F is {otsu:.2f} and Chen–Li's is {chen_li:.2f}. The idea is right. Make the "
            "effect stronger, so that Chen–Li keeps less of the square."
        )
        raise Mistake(text.format(otsu=otsu, chen_li=chen_li))
    return otsu - chen_li


EXERCISES: dict[str, Exercise] = {
    "one_pixel": Answer(
        300,
        _("The foreground is one pixel, so its mean is 30. Find its window mean m, and compute e."),
        slips=[
            (
                0,
                _(
                    "The pixel equals the class mean, but its window mean does not. Add the second "
                    "term."
                ),
            ),
            (400, _("That is the squared distance of the window mean. Multiply it by its weight.")),
            (100, _("The pixel has the weight 0.25. The window mean has the weight 0.75.")),
        ],
    ),
    "shuffle": in_parts(
        otsu_moves=Answer(
            False, _("Shuffling keeps the histogram. Does Otsu's method use anything else?")
        ),
        lam_1_moves=Answer(
            False, _("When the pixel has the weight 1, what weight does the window mean have?")
        ),
        default_moves=Answer(True, _("What does shuffling do to a pixel's window mean?")),
    ),
    "sums": Function(
        partial(_expanded, twice=2, times_n=True),
        [
            _totals([3], 1),
            _totals([1, 5], 2),
            _totals([40, 50, 70], 50),
            _totals([9, 2, 2, 7], 4.5),
        ],
        _("Expand the square into three terms. Then sum each term over the n pixels."),
        slips=[
            (
                partial(_expanded, twice=2, times_n=False),
                _("Each of the n pixels adds the square of the class mean."),
            ),
            (
                partial(_expanded, twice=1, times_n=True),
                _("The middle term of a square is doubled."),
            ),
        ],
        tolerance=1e-6,
        random_case=lambda rng, size: _totals(
            rng.integers(0, 256, size).tolist(), int(rng.integers(256))
        ),
    ),
    "break_it": Goal(
        _otsus_lead,
        _("Otsu's F minus Chen–Li's"),
        _("Chen–Li keeps the most uniform dark region. Can that be only a part of the square?"),
        at_least=_LEAD,
        digits=2,
    ),
}
