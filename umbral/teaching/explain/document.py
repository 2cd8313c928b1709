"""The stages of the document recipe."""

import numpy as np

from umbral.core.pixels import Mask, Pixels
from umbral.messages import _
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import BLUE, ORANGE, THRESHOLD, WIDTH, Figure, blank_figure, tidy
from umbral.teaching.explain.case import LocalCase
from umbral.teaching.explain.local_parts import (
    draw_levels,
    draw_profile,
    legend_above,
    mark_row,
    telling_row,
)


def document(case: LocalCase) -> Figure:
    """Six pictures from the page to the mask, and one row of the page divided by its paper."""
    strokes, ink, mask = (case.stages[name] for name in ("strokes", "ink", "mask"))
    flat, grain = 255 - case.stages["depth"], case.stages["grain"]
    title = _("{method}: divide by the paper, cut each stroke, drop what is blurred").format(
        method=case.method.title
    )
    pictures = float(np.clip(WIDTH / 3 * flat.shape[0] / flat.shape[1], 1, 2.6)) + 0.3
    figure = blank_figure(title, 2 * pictures + 3)
    figure.suptitle(title, fontsize=12)
    top, bottom = figure.subfigures(2, height_ratios=[2 * pictures + 0.4, 2.3], squeeze=False).flat
    axes, profile = top.subplots(2, 3).ravel(), tidy(bottom.subplots())

    draw_picture(axes[0], case.image, _("picture"))
    draw_levels(axes[1], case, case.stages["paper"], _("1. the paper alone"))
    draw_picture(axes[2], flat, _("1. divided by the paper"))
    draw_picture(axes[3], _tinted(strokes, strokes, ORANGE), _("2, 3. strokes above the grain"))
    draw_picture(axes[4], _tinted(strokes, ink, ORANGE), _("4. sharp components"))
    draw_picture(axes[5], _tinted(mask, ink, BLUE), _("5. the mask"))
    notes = [_("orange = too blurred or faint to keep"), _("blue = solid areas")]
    for ax, note in zip(axes[4:], notes, strict=True):
        ax.set_xlabel(note, fontsize=9, color="#555555", labelpad=2)

    row = telling_row(flat.astype(np.int16))
    mark_row(axes[2], row)
    draw_profile(profile, flat, mask, row, _("divided by the paper"), _("level (paper = 255)"))
    profile.plot(255 - grain[row], color=THRESHOLD, lw=1.8, label=_("grain"))
    legend_above(profile)
    return figure


def _tinted(marks: Mask, black: Mask, color: str) -> Pixels:
    palette = np.array([(255, 255, 255), list(bytes.fromhex(color[1:])), (0, 0, 0)], np.uint8)
    return palette[marks.astype(np.uint8) + black]


WORKINGS = {"document": document}
