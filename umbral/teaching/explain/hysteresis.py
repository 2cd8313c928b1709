"""The working of hysteresis."""

import numpy as np

from umbral.core.pixels import Mask
from umbral.messages import _
from umbral.methods.local.hysteresis import two_levels
from umbral.teaching.drawing.parts import draw_picture, number
from umbral.teaching.drawing.style import GREEN, ORANGE, SKY, THRESHOLD, Figure
from umbral.teaching.explain.case import LocalCase
from umbral.teaching.explain.local_parts import (
    draw_profile,
    legend_above,
    local_figure,
    mark_row,
    telling_row,
)


def _row_with_all(*kinds: Mask) -> int | None:
    """The row that best shows every kind of pixel, if any row has them all."""
    fewest = np.sum(kinds, axis=2).min(axis=0)
    return int(fewest.argmax()) if fewest.any() else None


def hysteresis(case: LocalCase) -> Figure:
    """The two masks, the components that are kept, and one row against both thresholds."""
    shows = _("keep each component of the lenient mask that contains a seed")
    figure, (left, middle, right), (profile,) = local_figure(case, shows, above=3)
    likely, sure, mask = (case.stages[name] for name in ("past weak", "past strong", "mask"))
    colors = ["#FFFFFF", ORANGE, SKY, "#000000"]
    palette = np.array([list(bytes.fromhex(color[1:])) for color in colors], np.uint8)
    draw_picture(left, case.image, _("image"))
    draw_picture(middle, palette[likely.astype(np.uint8) + mask + sure], _("lenient mask"))
    key = _("black = seed, blue = kept, orange = removed")
    middle.set_xlabel(key, fontsize=9, color="#555555", labelpad=2)
    draw_picture(right, mask, _("mask"))

    row = _row_with_all(sure, mask & ~sure, likely & ~mask)
    row = telling_row(case.stages["pixels"]) if row is None else row
    mark_row(left, row)
    draw_profile(profile, case.image, mask, row, _("pixel I"), _("gray level"))
    given = case.values["weak"], case.values["strong"]
    weak, strong = two_levels(case.image, *given, bright=case.objects == "bright")
    profile.axhline(weak, color=GREEN, ls="--", lw=1.8, label=f"weak = {number(weak)}")
    profile.axhline(strong, color=THRESHOLD, lw=1.8, label=f"strong = {number(strong)}")
    legend_above(profile)
    return figure


WORKINGS = {"hysteresis": hysteresis}
