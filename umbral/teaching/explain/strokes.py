"""The neighborhoods of Palumbo's and Kamel's methods, drawn on the picture's own strokes."""

from collections.abc import Callable

from matplotlib.axes import Axes

from umbral.core.patch import COMPASS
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


def draw_blocks(ax: Axes, case: LocalCase, place: Place) -> None:
    """Draw Palumbo's five blocks around one pixel, and write out its test."""
    at = {name: stage[place] for name, stage in case.stages.items()}
    draw_close_up(ax, case, place, 8, "object" if at["mask"] else "background")
    outline(ax, (0, 0), 3, SKY)
    for corner in CORNERS:
        outline(ax, corner, 3, ORANGE, ls="--")
    sign = ">" if at["corners"] > at["center"] else "≤"
    ax.set_xlabel(
        f"corners a₂ = {at['a2']:.4g}, center a₁ = {at['a1']:.4g}\n"
        f"t3·a₂ + t5 = {at['corners']:.4g} {sign} t4·a₁ = {at['center']:.4g}"
        + ("\nI ≤ t1, which is enough" if at["very dark"] else "")
    )


def draw_points(ax: Axes, case: LocalCase, place: Place) -> None:
    """Draw Kamel's eight points around one pixel, and the window that one of them averages."""
    stroke, lighter = int(case.values["stroke"]), case.stages["lighter"][:, *place]
    verdict = "object" if case.stages["mask"][place] else "background"
    draw_close_up(ax, case, place, 2 * stroke + 2, verdict)
    outline(ax, (0, stroke), 2 * stroke + 1, GREEN, ls="--", lw=1.5)
    ax.plot(0, 0, "s", color=SKY, ms=6)
    for i, (down, right) in enumerate(COMPASS):
        face, text = (ORANGE, INK) if lighter[i] else (INK, "white")
        ax.plot(stroke * right, stroke * down, "o", ms=15, mfc=face, mec="white")
        ax.text(stroke * right, stroke * down, str(i), ha="center", va="center", color=text)
    names = ", ".join(str(i) for i in range(8) if lighter[i]) or "none"
    ax.set_xlabel(f"lighter (orange): {names}\ndashed: the window of point 0")


def _two_pixels(
    case: LocalCase, shows: str, probe: Probe, merits: tuple[Array, Array], margin: int
) -> Figure:
    """Probe the most telling pixel of the object, and that of the background."""
    figure, (left, right), below = local_figure(case, shows, above=2, below=2, height=3.3)
    mask = case.stages["mask"]
    draw_picture(left, case.image, "picture")
    draw_picture(right, mask, "mask")
    kinds = [("A", "object", mask), ("B", "background", ~mask)]
    for ax, merit, (letter, kind, allowed) in zip(below, merits, kinds, strict=True):
        if place := best_place(merit, allowed, margin):
            mark_place(left, place, letter)
            probe(ax, case, place)
            ax.set_title(f"{letter}: {kind}", fontsize=11)
        else:
            draw_message(ax, f"No pixel is {kind}.")
    return figure


def palumbo(case: LocalCase) -> Figure:
    """The clearest stroke, and the darkest place that is no stroke."""
    a1, a2 = case.stages["a1"], case.stages["a2"]
    shows = "is the center (solid) darker than the corners (dashed)?"
    return _two_pixels(case, shows, draw_blocks, (a2 - a1, -a1), margin=8)


def kamel(case: LocalCase) -> Figure:
    """The clearest stroke, and the pixel that looks most like one and yet is refused."""
    depth = case.stages["mean"] - case.stages["pixels"]
    shows = "are two adjacent points and both their opposites lighter?"
    return _two_pixels(case, shows, draw_points, (depth, depth), 2 * int(case.values["stroke"]))


WORKINGS = {"palumbo": palumbo, "kamel": kamel}
