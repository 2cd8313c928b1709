"""The workings of tiled Otsu and of Eikvil's method."""

import numpy as np
from matplotlib.axes import Axes

from umbral._engine.blocks import cut
from umbral.messages import _
from umbral.teaching.drawing.parts import draw_message, draw_picture, mark_threshold
from umbral.teaching.drawing.style import GRAY, GREEN, ORANGE, SKY, Figure
from umbral.teaching.explain.case import LocalCase
from umbral.teaching.explain.local_parts import (
    Array,
    Place,
    best_place,
    draw_flags,
    draw_levels,
    legend_above,
    level_name,
    local_figure,
    mark_place,
    outline,
)
from umbral.teaching.explain.surfaces import surface_figure


def tiled_otsu(case: LocalCase) -> Figure:
    """The surface is a staircase, with one step for each tile."""
    t, tile = case.stages["threshold"], int(case.values["tile"])
    figure, middle, profile = surface_figure(case, _("each tile has its own threshold"), t)[:3]
    draw_levels(middle, case, t, _("local threshold T"))
    rows, columns = (np.arange(tile, n, tile) - 0.5 for n in t.shape)
    if max(len(rows), len(columns)) <= 40:  # A finer grid would hide the picture.
        for ax in (figure.axes[0], middle):
            ax.hlines(rows, -0.5, t.shape[1] - 0.5, color=ORANGE, lw=0.8)
            ax.vlines(columns, -0.5, t.shape[0] - 0.5, color=ORANGE, lw=0.8)
        for column in columns:
            profile.axvline(column, color=ORANGE, lw=0.6, zorder=0)
    legend_above(profile)
    return figure


def eikvil(case: LocalCase) -> Figure:
    """Two tiles in their windows: one that Otsu can split, and one that it should not."""
    shows = _("the window's Otsu threshold is applied to the tile")
    figure, (left, middle, right), below = local_figure(case, shows, above=3, below=4)
    clear, tile = case.stages["clear tiles"], int(case.values["tile"])
    draw_picture(left, case.image, _("image"))
    draw_flags(middle, clear, _("passes the contrast test?"))
    draw_picture(right, case.stages["mask"], _("mask"))
    gap, margin = case.stages["tile contrast"], int(case.values["window"]) // tile
    inked = case.stages["mask"][::tile, ::tile]
    examples = [
        (
            "A",
            _("A: enough contrast"),
            _("No window has enough contrast."),
            best_place(np.where(inked, gap, 0), clear, margin),
        ),
        (
            "B",
            _("B: too little contrast"),
            _("Every window has enough contrast."),
            best_place(-gap, ~clear, margin),
        ),
    ]
    for example, close, counts in zip(examples, below[::2], below[1::2], strict=True):
        letter, title, if_none, place = example
        if place is None:
            draw_message(close, if_none, columns=18)
            counts.set_axis_off()
        else:
            y, x = (
                min(i * tile + tile // 2, n - 1)
                for i, n in zip(place, case.image.shape, strict=True)
            )
            mark_place(left, (y, x), letter)
            window = _draw_two_windows(close, case, place, title)
            _draw_decision(counts, case, place, window)
    return figure


def _draw_two_windows(ax: Axes, case: LocalCase, place: Place, title: str) -> Array:
    """Draw the tile at this place in the grid, inside its window. Return the window's pixels."""
    tile, side = int(case.values["tile"]), int(case.values["window"])
    region = tuple(slice(i * tile, (i + 1) * tile) for i in place)
    seen = cut(case.stages["pixels"], region, (side - tile) // 2 + 2)
    draw_levels(ax, case, seen, title)
    center = ((len(seen) - 1) / 2,) * 2
    outline(ax, center, side, GREEN, ls="--")
    outline(ax, center, tile, SKY)
    ax.set_xlabel(_("tile (solid), window (dashed)"), fontsize=9)
    return seen[2:-2, 2:-2]


def _draw_decision(ax: Axes, case: LocalCase, place: Place, window: Array) -> None:
    pixels, t = case.stages["pixels"], case.stages["tile thresholds"][place]
    low, high = pixels.min(), pixels.max()
    counts = np.histogram((window - low) / (high - low or 1), 32, (0, 1))[0]
    ax.stairs(counts, np.linspace(low, high if high > low else low + 1, 33), fill=True, fc=GRAY)
    ax.set(xlabel=level_name(case), ylabel=_("pixels in the window"))
    if np.isfinite(t):
        mark_threshold(ax, t)
        outcome = _("the tile is split")
    else:
        outcome = _("the tile is foreground") if t > 0 else _("the tile is background")
    ax.set_title(outcome, fontsize=11)


WORKINGS = {"tiled_otsu": tiled_otsu, "eikvil": eikvil}
