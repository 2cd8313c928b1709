"""The stages of Parker's and Yasuda's methods."""

import numpy as np

from umbral.messages import _
from umbral.teaching.drawing.parts import draw_map, draw_picture
from umbral.teaching.drawing.style import GRAY, GREEN, THRESHOLD, Figure
from umbral.teaching.explain.case import LocalCase
from umbral.teaching.explain.local_parts import (
    draw_flags,
    draw_profile,
    legend_above,
    local_figure,
    mark_row,
    telling_row,
)


def parker(case: LocalCase) -> Figure:
    """From the image to its gradient, and from the gradient to the mask."""
    shows = _("foreground where the gradient D is far below its window mean")
    figure, above, (profile,) = local_figure(case, shows, above=4)
    drop, busy, mask = (case.stages[name] for name in ("drop", "busy", "mask"))
    row = telling_row(case.stages["pixels"])
    draw_picture(above[0], case.image, _("image"))
    mark_row(above[0], row)
    draw_map(above[1], drop, _("gradient D"), _("gray levels"), cmap="magma")
    draw_flags(above[2], busy, _("enough contrast?"))
    draw_picture(above[3], mask, _("mask"))
    draw_profile(profile, drop, mask, row, _("gradient D"), _("gray levels"))
    cutoff = np.where(busy[row], case.stages["cutoff"][row], np.nan)
    profile.plot(cutoff, color=THRESHOLD, lw=1.8, label=_("threshold $m_D + k_N s_D$"))
    profile.plot(case.stages["mean"][row], "--", color=GREEN, label=_("window mean $m_D$"))
    profile.axhline(0, color=GRAY, lw=0.6, zorder=0)
    legend_above(profile)
    return figure


def yasuda(case: LocalCase) -> Figure:
    """Three steps that clean the picture, and the two tests that then decide."""
    shows = _("three steps that improve the image, then two tests")
    figure, above, below = local_figure(case, shows, above=3, below=3, height=None)
    titles = {
        "f1": _("1. stretched: I₁"),
        "f2": _("2. smoothed: I₂"),
        "f3": _("3. each window stretched: I₃"),
    }
    for ax, (stage, title) in zip(above, titles.items(), strict=True):
        draw_picture(ax, np.rint(case.stages[stage]).astype(np.uint8), title)
    draw_flags(below[0], case.stages["dark"], _("4a. 3×3 minimum < t3?"))
    draw_flags(below[1], case.stages["sharp"], _("4b. √3 · standard deviation > t4?"))
    draw_picture(below[2], case.stages["mask"], _("mask: 4a or 4b"))
    return figure


WORKINGS = {"parker": parker, "yasuda": yasuda}
