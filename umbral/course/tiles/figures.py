"""The figure of lesson 08b."""

from umbral.messages import _
from umbral.teaching.drawing.style import GRAY, GREEN, INK, SKY, Figure, new_figure
from umbral.teaching.explain.local_parts import legend_above, outline


def zigzag() -> Figure:
    """Eikvil's path over the tiles, and the window of one of them."""
    rows, columns = 7, 12
    figure, (ax,) = new_figure(_("a zigzag over the tiles, and one tile's window"), width=6)
    path = [(x, y) for y in range(rows) for x in range(columns)[:: -1 if y % 2 else 1]]
    for x, y in path:
        outline(ax, (y, x), 1, GRAY, lw=0.5)
    visited = path[: path.index((6, 3)) + 1]
    ax.plot(*zip(*visited, strict=True), color=INK, lw=1.2)
    for y in range(4):
        ax.plot(9.5, y, "<" if y % 2 else ">", color=INK)
    ax.plot(0, 0, "o", color=INK)
    outline(ax, (3, 6), 1, SKY, lw=3, label=_("tile, 3 × 3 pixels"))
    outline(ax, (3, 6), 5, GREEN, ls="--", label=_("window, 15 × 15 pixels"))
    ax.set(xlim=(-0.6, columns - 0.4), ylim=(rows - 0.4, -0.6), aspect="equal")
    ax.set_axis_off()
    legend_above(ax)
    return figure
