"""The judges of lesson 06."""

from typing import Any

import numpy as np

from umbral.core.histogram import Histogram
from umbral.messages import _
from umbral.methods.clustering import threshold_kittler
from umbral.methods.otsu import threshold_otsu
from umbral.teaching.checking import Answer, Exercise, Goal, Mistake, in_parts

_UP_OR_DOWN = _('Answer "up" or "down". Sketch the new dark curve, and find the new crossing.')


def _disagreement(counts: Any) -> float:
    h = counts if isinstance(counts, Histogram) else Histogram(np.asarray(counts))
    if len(h.counts) != 256:
        raise Mistake(_("Give 256 counts, one for each level."))
    return abs(threshold_otsu(h) - threshold_kittler(h))


EXERCISES: dict[str, Exercise] = {
    "isodata": Answer(
        (3, 2),
        _("Find the two class means at the starting t, average them, and round down."),
        slips=[
            ((2, 2), _("From 3, the means are 7/3 and 4. What is their midpoint, rounded down?")),
            ((3, 3), _("From 2, the midpoint is not a whole number. Round it down.")),
        ],
    ),
    "crossing_moves": in_parts(
        if_rarer=Answer(
            "down",
            _UP_OR_DOWN,
            slips=[("up", _("A rarer class has a lower curve. Does it get more levels or fewer?"))],
            also=["left"],
        ),
        if_wider=Answer(
            "up",
            _UP_OR_DOWN,
            slips=[("down", _("The curves cross in the dark curve's tail, which becomes higher."))],
            also=["right"],
        ),
    ),
    "disagreement": Goal(
        _disagreement,
        _("Levels between the two thresholds"),
        _("The methods agree on classes of equal width and size. Make yours very unequal."),
        at_least=50,
        digits=1,
    ),
    "ght_limits": Answer(
        ("kittler", "otsu", "percentile"),
        _('Answer "otsu", "kittler" or "percentile" for each. Which term becomes the largest?'),
        slips=[
            (("otsu", "kittler", "percentile"), _("If nu is 0, whose variance does GHT use?")),
            (("kittler", "percentile", "otsu"), _("Which of nu and kappa is about the variances?")),
        ],
    ),
}
