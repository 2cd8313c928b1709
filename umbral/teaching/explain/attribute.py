"""The workings of the methods that keep an attribute of the picture."""

import numpy as np

from umbral.messages import _
from umbral.methods.attribute import same_moments
from umbral.methods.fuzzy import Splits, fuzziness
from umbral.teaching.drawing.style import INK, Figure
from umbral.teaching.explain.case import GlobalCase, draw_counts, draw_criterion, global_figure
from umbral.teaching.explain.overlays import (
    legend,
    log_if_class_is_faint,
    mark_level,
    mark_means,
    own_units,
    plain,
    rounded,
    split,
)


def tsai(case: GlobalCase) -> Figure:
    """The two levels that keep three moments, and the threshold that gives the same shares."""
    figure, (above, below) = global_figure(case, _("two levels with the same three moments"))
    h = plain(case)
    twin = same_moments(h)
    draw_counts(above, case)
    log_if_class_is_faint(above, case)
    for level, share, side in [(twin.dark, twin.share, -1), (twin.bright, 1 - twin.share, 1)]:
        own = own_units(case, level)
        label = _("{weight:.1%}\nat {level}").format(weight=share, level=rounded(case, own))
        mark_level(above, own, label, side)
    draw_criterion(
        below, case, h.classes()[0].share, _("class weight ω₀"), label=_("fraction at or below t")
    )
    wanted = _("{weight:.3f} preserves the moments").format(weight=twin.share)
    below.axhline(twin.share, color=INK, ls=":", label=wanted)
    below.set_ylim(-0.05, 1.05)
    legend(below)
    return figure


def huang(case: GlobalCase) -> Figure:
    """The two means that pixels belong to, and the doubt that each threshold leaves."""
    figure, (above, below) = global_figure(case, _("the minimum fuzziness"))
    h = plain(case)
    curve = fuzziness(h)
    if (i := split(case)) is not None:
        curve[i] = Splits(h).fuzziness(int(np.count_nonzero(h.counts[: i + 1])) - 1)
    known = np.isfinite(curve)  # Of thousands of levels, only some were computed.
    joined = np.where(h.candidates, np.interp(h.levels, h.levels[known], curve[known]), np.nan)
    draw_counts(above, case)
    mark_means(above, case)
    draw_criterion(below, case, joined, _("fuzziness"))
    return figure


def percentile(case: GlobalCase) -> Figure:
    """The dark share, and where it comes nearest to the one wanted."""
    share = case.values["share"]
    shows = _("the dark fraction nearest to {fraction:g}").format(fraction=share)
    figure, (above, below) = global_figure(case, shows)
    draw_counts(above, case)
    dark = plain(case).classes()[0]
    draw_criterion(below, case, dark.share, _("class weight ω₀"), label=_("fraction at or below t"))
    below.axhline(share, color=INK, ls=":", label=_("requested fraction"))
    below.set_ylim(-0.05, 1.05)
    legend(below)
    return figure


WORKINGS = {"tsai": tsai, "huang": huang, "percentile": percentile}
