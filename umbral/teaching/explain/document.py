"""The stages of the document recipe."""

import numpy as np

from umbral.core.pixels import Mask, Pixels
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import BLUE, ORANGE, THRESHOLD, WIDTH, Figure, blank_figure, tidy
from umbral.teaching.explain.case import LocalCase
from umbral.teaching.explain.local_parts import (
    draw_flags,
    draw_levels,
    draw_profile,
    legend_above,
    mark_row,
    telling_row,
)


def document(case: LocalCase) -> Figure:
    """Six pictures from the page to the mask, and one row of the flat page under its threshold."""
    flat, marks, sharp, mask = (case.stages[name] for name in ("flat", "marks", "sharp", "mask"))
    title = f"{case.method.title}: even out the paper, let the edges decide, drop blurred marks"
    pictures = float(np.clip(WIDTH / 3 * flat.shape[0] / flat.shape[1], 1, 2.6)) + 0.3
    figure = blank_figure(title, 2 * pictures + 3)
    figure.suptitle(title, fontsize=12)
    top, bottom = figure.subfigures(2, height_ratios=[2 * pictures + 0.4, 2.3], squeeze=False).flat
    axes, profile = top.subplots(2, 3).ravel(), tidy(bottom.subplots())

    draw_picture(axes[0], case.image, "picture")
    draw_levels(axes[1], case, case.stages["paper"], "1a. the paper alone")
    draw_picture(axes[2], flat, "1b. divided by the paper")
    draw_flags(axes[3], case.stages["edges"], "2a. an edge?")
    draw_picture(axes[4], _tinted(marks, sharp, ORANGE), "2b, 3. darker than nearby edges")
    draw_picture(axes[5], _tinted(mask, sharp, BLUE), "4. the mask")
    notes = ["orange = too blurred or faint to keep", "blue = crisp, added at the second look"]
    for ax, note in zip(axes[4:], notes, strict=True):
        ax.set_xlabel(note, fontsize=9, color="#555555", labelpad=2)

    row = telling_row(flat.astype(np.int16))
    mark_row(axes[2], row)
    draw_profile(profile, flat, mask, row, "divided by the paper", "level (paper = 255)")
    profile.plot(case.stages["flat threshold"][row], color=THRESHOLD, lw=1.8, label="threshold")
    legend_above(profile)
    return figure


def _tinted(marks: Mask, black: Mask, color: str) -> Pixels:
    palette = np.array([(255, 255, 255), list(bytes.fromhex(color[1:])), (0, 0, 0)], np.uint8)
    return palette[marks.astype(np.uint8) + black]


WORKINGS = {"document": document}
