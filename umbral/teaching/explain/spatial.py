"""The working of the Chen–Li criterion."""

import numpy as np
from matplotlib.axes import Axes

from umbral.core.histogram import Histogram
from umbral.messages import _
from umbral.methods.spatial import chen_li_criterion, large_enough, mean_distances, neighborhoods
from umbral.teaching.drawing.style import BRIGHT, DARK, GRAY, Figure
from umbral.teaching.explain.case import GlobalCase, draw_counts, draw_criterion, global_figure
from umbral.teaching.explain.overlays import legend

_FLOOR = -25  # A perfectly uniform object has J = 0, whose logarithm is drawn here.


def chen_li(case: GlobalCase) -> Figure:
    """How far the object and the background lie from the object's mean, and their ratio J."""
    figure, (above, middle, below) = global_figure(case, _("the most uniform foreground"), rows=3)
    x, values = case.h.levels, case.values
    found = neighborhoods(case.image, int(values["window"]), values.get("bins"))
    draw_counts(above, case)

    spread, distance = mean_distances(found, values["lam"], case.objects)
    inside, outside = (DARK, BRIGHT) if case.objects == "dark" else (BRIGHT, DARK)
    middle.plot(x, np.sqrt(spread), color=inside, lw=2, label=_("foreground"))
    middle.plot(x, np.sqrt(distance), "--", color=outside, lw=2, label=_("background"))
    middle.set_ylabel(_("distance from the\nforeground mean"))
    legend(middle)

    log_j = chen_li_criterion(found, values["alpha"], values["lam"], case.objects)
    draw_criterion(below, case, np.maximum(log_j, _FLOOR), "log J")
    shade_barred(below, case.h, values["min_share"])
    legend(below)
    return figure


def shade_barred(ax: Axes, h: Histogram, min_share: float) -> None:
    """Gray out the thresholds that leave too few pixels in a class."""
    ax.fill_between(
        h.levels,
        0,
        1,
        where=(~large_enough(h, min_share)).tolist(),
        color=GRAY,
        alpha=0.25,
        lw=0,
        transform=ax.get_xaxis_transform(),
        label=_("a class is smaller than min_share"),
    )


WORKINGS = {"chen_li": chen_li}
