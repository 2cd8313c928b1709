"""The stages of Parker's and Yasuda's methods."""

import numpy as np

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
    """From the picture to its drops, and from the unusually deep drops to the mask."""
    shows = "object where the drop from the brightest neighbor is unusually deep"
    figure, above, (profile,) = local_figure(case, shows, above=4)
    drop, busy, mask = (case.stages[name] for name in ("drop", "busy", "mask"))
    row = telling_row(case.stages["pixels"])
    draw_picture(above[0], case.image, "picture")
    mark_row(above[0], row)
    draw_map(above[1], drop, "drop D", "gray levels", cmap="magma")
    draw_flags(above[2], busy, "M ≤ m0 and S ≥ s0?")
    draw_picture(above[3], mask, "mask")
    draw_profile(profile, drop, mask, row, "drop D", "gray levels")
    cutoff = np.where(busy[row], case.stages["cutoff"][row], np.nan)
    profile.plot(cutoff, color=THRESHOLD, lw=1.8, label="cutoff M + k·S")
    profile.plot(case.stages["mean"][row], "--", color=GREEN, label="mean drop M")
    profile.axhline(0, color=GRAY, lw=0.6, zorder=0)
    legend_above(profile)
    return figure


def yasuda(case: LocalCase) -> Figure:
    """Three steps that clean the picture, and the two tests that then decide."""
    shows = "three steps of cleaning, then either of two tests"
    figure, above, below = local_figure(case, shows, above=3, below=3, height=None)
    titles = {"f1": "1. stretched: f₁", "f2": "2. smoothed: f₂", "f3": "3. stretched locally: f₃"}
    for ax, (stage, title) in zip(above, titles.items(), strict=True):
        draw_picture(ax, np.rint(case.stages[stage]).astype(np.uint8), title)
    draw_flags(below[0], case.stages["dark"], "4a. 3×3 minimum under t3?")
    draw_flags(below[1], case.stages["sharp"], "4b. 3×3 spread over t4?")
    draw_picture(below[2], case.stages["mask"], "mask: 4a or 4b")
    return figure


WORKINGS = {"parker": parker, "yasuda": yasuda}
