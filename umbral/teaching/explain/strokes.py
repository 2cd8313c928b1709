"""The neighborhoods of Palumbo's and Kamel's methods, drawn on the picture's own strokes."""

from collections.abc import Callable

from matplotlib.axes import Axes

from umbral.core.patch import COMPASS
from umbral.messages import _
from umbral.methods.local.strokes import CORNERS
from umbral.teaching.drawing.parts import draw_message, draw_picture
from umbral.teaching.drawing.style import GREEN, INK, ORANGE, SKY, Figure
from umbral.teaching.explain.case import LocalCase
from umbral.teaching.explain.local_parts import (
    Array,
    Place,
    best_place,
    draw_close_up,
    local_figure,
    mark_place,
    outline,
)

Probe = Callable[[Axes, LocalCase, Place], None]


def _class_name(foreground: bool) -> str:
    return _("foreground") if foreground else _("background")


def draw_blocks(ax: Axes, case: LocalCase, place: Place) -> None:
    """Draw Palumbo's five blocks around one pixel, and write out its test."""
    at = {name: stage[place] for name, stage in case.stages.items()}
    draw_close_up(ax, case, place, 8, _class_name(at["mask"]))
    outline(ax, (0, 0), 3, SKY)
    for corner in CORNERS:
        outline(ax, corner, 3, ORANGE, ls="--")
    sign = ">" if at["corners"] > at["center"] else "≤"
    lines = [
        _("corners a₂ = {a2:.4g}, center a₁ = {a1:.4g}").format(a1=at["a1"], a2=at["a2"]),
        f"t3·a₂ + t5 = {at['corners']:.4g} {sign} t4·a₁ = {at['center']:.4g}",
    ]
    if at["very dark"]:
        lines.append(_("I ≤ t1, so the pixel is foreground"))
    ax.set_xlabel("\n".join(lines))


def draw_points(ax: Axes, case: LocalCase, place: Place) -> None:
    """Draw Kamel's eight points around one pixel, and the window that one of them averages."""
    stroke, lighter = int(case.values["stroke"]), case.stages["lighter"][:, *place]
    verdict = _class_name(case.stages["mask"][place])
    draw_close_up(ax, case, place, 2 * stroke + 2, verdict)
    outline(ax, (0, stroke), 2 * stroke + 1, GREEN, ls="--", lw=1.5)
    ax.plot(0, 0, "s", color=SKY, ms=6)
    for i, (down, right) in enumerate(COMPASS):
        face, text = (ORANGE, INK) if lighter[i] else (INK, "white")
        ax.plot(stroke * right, stroke * down, "o", ms=15, mfc=face, mec="white")
        ax.text(stroke * right, stroke * down, str(i), ha="center", va="center", color=text)
    names = ", ".join(str(i) for i in range(8) if lighter[i]) or _("none")
    ax.set_xlabel(_("lighter (orange): {names}\ndashed: the window of point 0").format(names=names))


def _two_pixels(
    case: LocalCase, shows: str, probe: Probe, merits: tuple[Array, Array], margin: int
) -> Figure:
    """Probe the most telling pixel of the object, and that of the background."""
    figure, (left, right), below = local_figure(case, shows, above=2, below=2, height=3.3)
    mask = case.stages["mask"]
    draw_picture(left, case.image, _("image"))
    draw_picture(right, mask, _("mask"))
    kinds = [
        ("A", _("foreground"), mask, _("No pixel is foreground.")),
        ("B", _("background"), ~mask, _("No pixel is background.")),
    ]
    for ax, merit, (letter, kind, allowed, absent) in zip(below, merits, kinds, strict=True):
        if place := best_place(merit, allowed, margin):
            mark_place(left, place, letter)
            probe(ax, case, place)
            ax.set_title(f"{letter}: {kind}", fontsize=11)
        else:
            draw_message(ax, absent)
    return figure


def palumbo(case: LocalCase) -> Figure:
    """The clearest stroke, and the darkest place that is no stroke."""
    a1, a2 = case.stages["a1"], case.stages["a2"]
    shows = _("is the center (solid) darker than the corners (dashed)?")
    return _two_pixels(case, shows, draw_blocks, (a2 - a1, -a1), margin=8)


def kamel(case: LocalCase) -> Figure:
    """The clearest stroke, and the pixel that looks most like one and yet is refused."""
    depth = case.stages["mean"] - case.stages["pixels"]
    shows = _("are two neighboring points and their opposite points lighter?")
    return _two_pixels(case, shows, draw_points, (depth, depth), 2 * int(case.values["stroke"]))


WORKINGS = {"palumbo": palumbo, "kamel": kamel}
