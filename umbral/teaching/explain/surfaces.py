"""The methods that have a threshold surface, shown by following one row across it."""

import numpy as np
from matplotlib.axes import Axes

from umbral.messages import _
from umbral.teaching.drawing.parts import draw_map, draw_picture
from umbral.teaching.drawing.style import GREEN, THRESHOLD, Figure
from umbral.teaching.explain.case import LocalCase
from umbral.teaching.explain.local_parts import (
    Array,
    draw_flags,
    draw_levels,
    draw_profile,
    legend_above,
    level_name,
    local_figure,
    mark_row,
    telling_row,
)


def surface_figure(case: LocalCase, shows: str, t: Array) -> tuple[Figure, Axes, Axes, int]:
    """Draw the picture, the mask and one row against the surface `t`.

    Returns the figure, the empty axes between picture and mask, the profile's axes, and the row.
    """
    figure, (left, middle, right), (profile,) = local_figure(case, shows, above=3)
    pixels, mask = case.stages["pixels"], case.stages["mask"]
    row = telling_row(pixels)
    draw_picture(left, case.image, _("image"))
    draw_picture(right, mask, _("mask"))
    mark_row(left, row)
    draw_profile(profile, pixels, mask, row, _("pixel I"), level_name(case))
    profile.plot(t[row], color=THRESHOLD, lw=1.8, label=_("threshold T"))
    return figure, middle, profile, row


def _mean_and_deviation(case: LocalCase, shows: str) -> Figure:
    figure, middle, profile, row = surface_figure(case, shows, case.stages["threshold"])
    draw_map(middle, case.stages["deviation"], _("standard deviation s"), _("gray levels"), vmin=0)
    profile.plot(case.stages["mean"][row], "--", color=GREEN, label=_("window mean m"))
    legend_above(profile)
    return figure


def niblack(case: LocalCase) -> Figure:
    """The threshold stays near the mean wherever the deviation is small."""
    return _mean_and_deviation(case, "T = m + $k_N$·s")


def sauvola(case: LocalCase) -> Figure:
    """The threshold drops away from the mean wherever the deviation is small."""
    return _mean_and_deviation(case, "T = m·(1 + k·(s/R − 1))")


def wolf(case: LocalCase) -> Figure:
    """Where the deviation is small, the threshold drops toward the picture's darkest level."""
    return _mean_and_deviation(case, r"T = m − k·(1 − s/$s_\mathrm{max}$)·(m − $I_\mathrm{min}$)")


def phansalkar(case: LocalCase) -> Figure:
    """The threshold is Sauvola's in the light, and climbs above the mean in the dark."""
    return _mean_and_deviation(case, "T = m·(1 + p·exp(−q·m/255) + k·(s/R − 1))")


def _fraction_of(case: LocalCase, stage: str, name: str, shows: str) -> Figure:
    figure, middle, profile, row = surface_figure(case, shows, case.stages["threshold"])
    draw_levels(middle, case, case.stages[stage], name)
    profile.plot(case.stages[stage][row], "--", color=GREEN, label=name)
    legend_above(profile)
    return figure


def wellner(case: LocalCase) -> Figure:
    """The threshold is a fixed fraction of a smoothed copy of the picture."""
    shows = _("T is {percent:g}% below the background estimate").format(
        percent=case.values["percent"]
    )
    return _fraction_of(case, "smooth", _("background estimate B"), shows)


def white(case: LocalCase) -> Figure:
    """The threshold is the window mean, divided by the bias."""
    return _fraction_of(case, "mean", _("window mean m"), f"T = m / {case.values['bias']:g}")


def bernsen(case: LocalCase) -> Figure:
    """The threshold runs down the middle of the window's range, where that is wide enough."""
    enough, low, high = (case.stages[name] for name in ("enough contrast", "minimum", "maximum"))
    t = np.where(enough, case.stages["threshold"], np.nan)
    shows = _("T = (min + max) / 2, where the range is at least contrast")
    figure, middle, profile, row = surface_figure(case, shows, t)
    draw_flags(middle, enough, _("enough contrast?"))
    columns, label = np.arange(t.shape[1]), _("range of the window")
    profile.fill_between(columns, low[row], high[row], color=GREEN, alpha=0.2, lw=0, label=label)
    legend_above(profile)
    return figure


WORKINGS = {
    "niblack": niblack,
    "sauvola": sauvola,
    "wolf": wolf,
    "phansalkar": phansalkar,
    "wellner": wellner,
    "white": white,
    "bernsen": bernsen,
}
