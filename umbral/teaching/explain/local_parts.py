"""The parts that the figures of local methods share: a layout, a row's profile, a close-up."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from umbral._engine.blocks import cut
from umbral.messages import _
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import DARK, INK, SKY, WIDTH, Figure, blank_figure, tidy
from umbral.teaching.explain.case import LocalCase

Array = NDArray[Any]
Place = tuple[int, int]  # A row and a column.


def local_figure(
    case: LocalCase, shows: str, above: int, below: int = 1, height: float | None = 2.5
) -> tuple[Figure, list[Axes], list[Axes]]:
    """Two rows of axes: pictures above, and below them `height` inches for the working.

    With no `height`, the lower row holds pictures too.
    """
    rows, columns = case.image.shape
    pictures = float(np.clip(WIDTH / above * rows / columns, 1, 2.6)) + 0.8
    heights = [pictures, height or pictures]
    title = f"{case.method.title}: {shows}"
    figure = blank_figure(title, sum(heights) + 0.3)
    figure.suptitle(f"{title}\n{case.detail}".strip(), fontsize=12)
    top, bottom = np.ravel(figure.subfigures(2, height_ratios=heights, squeeze=False))
    upper, lower = top.subplots(1, above, squeeze=False), bottom.subplots(1, below, squeeze=False)
    return figure, list(upper.flat), [tidy(ax) for ax in lower.flat]


def level_name(case: LocalCase) -> str:
    """What the stages' levels are levels of."""
    return _("gray level") if case.objects == "dark" else _("level in the negative")


def draw_levels(ax: Axes, case: LocalCase, levels: Array, title: str) -> None:
    """Draw a stage in the picture's own shades of gray, so that the two can be compared."""
    pixels = case.stages["pixels"]
    low, high = pixels.min(), pixels.max()
    if case.image.dtype == np.uint8 or low == high:
        low, high = min(low, 0), max(high, 255)
    shades = np.clip((levels - low) / (high - low), 0, 1)
    shades = shades if case.objects == "dark" else 1 - shades
    draw_picture(ax, np.rint(255 * shades).astype(np.uint8), title)


def draw_flags(ax: Axes, flags: NDArray[np.bool_], title: str) -> None:
    """Draw where a test holds, in a color that cannot be taken for a mask's black."""
    palette = np.array([(255, 255, 255), (0, 114, 178)], np.uint8)
    draw_picture(ax, palette[flags.astype(np.uint8)], title)
    ax.set_xlabel(_("blue = yes"), fontsize=9, color="#555555", labelpad=2)


def telling_row(pixels: Array) -> int:
    """A row that crosses both strokes and quiet background, as far as the picture has one."""
    stretches = np.array_split(np.abs(np.diff(pixels, axis=1)), 6, axis=1)
    activity = np.array([stretch.sum(axis=1) for stretch in stretches])
    return int((activity.mean(axis=0) - activity.min(axis=0)).argmax())


def mark_row(ax: Axes, row: int) -> None:
    """Show on a picture which row the profile follows."""
    ax.axhline(row, color=SKY, lw=1.2)


def draw_profile(ax: Axes, values: Array, found: Array, row: int, label: str, ylabel: str) -> None:
    """Plot one row of `values`, with a dot on each pixel that was `found` to be object."""
    ax.plot(values[row], color=INK, lw=0.8, marker="." if values.shape[1] < 40 else "", label=label)
    columns = np.flatnonzero(found[row])
    ax.plot(columns, values[row, columns], "o", color=DARK, ms=3, label=_("foreground"))
    ax.set(xlabel=_("column, along row {row} (the pale blue line)").format(row=row), ylabel=ylabel)
    ax.margins(x=0.005)


def legend_above(ax: Axes) -> None:
    """Put the legend in one line, where it hides nothing."""
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 0.98), ncols=5, frameon=False)


def best_place(merit: Array, allowed: NDArray[np.bool_], margin: int) -> Place | None:
    """The allowed pixel of highest merit, if possible at least `margin` from every border."""
    inner = np.zeros_like(allowed)
    inner[margin : len(inner) - margin, margin : inner.shape[1] - margin] = True
    for candidates in (allowed & inner, allowed):
        if candidates.any():
            return divmod(int(np.where(candidates, merit, -np.inf).argmax()), merit.shape[1])
    return None


def surroundings(pixels: Array, place: Place, reach: int) -> Array:
    """The pixels within `reach` of a place, mirrored beyond the image as the methods see them."""
    return cut(pixels, tuple(slice(i, i + 1) for i in place), reach)


def draw_close_up(ax: Axes, case: LocalCase, place: Place, reach: int, title: str) -> None:
    """Enlarge the surroundings of a pixel. Coordinates count from that pixel."""
    draw_levels(ax, case, surroundings(case.stages["pixels"], place, reach), title)
    edge = reach + 0.5
    ax.images[0].set(extent=(-edge, edge, edge, -edge))
    ax.set(xlim=(-edge, edge), ylim=(edge, -edge))


def outline(ax: Axes, center: tuple[float, float], side: float, color: str, **look: Any) -> None:
    """Draw a square around a row and column."""
    corner = center[1] - side / 2, center[0] - side / 2
    look.setdefault("lw", 2)
    ax.add_patch(Rectangle(corner, side, side, fill=False, ec=color, **look))


def mark_place(ax: Axes, place: Place, letter: str) -> None:
    """Show on a picture where a close-up comes from."""
    ax.plot(place[1], place[0], "o", ms=11, mfc="none", mec=SKY, mew=2, scalex=False, scaley=False)
    box = {"fc": "white", "ec": "none", "pad": 1}
    ax.annotate(letter, place[::-1], xytext=(8, 6), textcoords="offset points", bbox=box)
