"""The parts that figures are made of. Each draws on axes that it is given."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from umbral.core.histogram import Histogram
from umbral.messages import _
from umbral.teaching.drawing.previews import preview
from umbral.teaching.drawing.style import BRIGHT, DARK, GRAY, THRESHOLD


def literal(text: object) -> str:
    """Keep Matplotlib from reading a user's dollar signs as a formula."""
    return str(text).replace("$", r"\$")


def draw_picture(ax: Axes, image: Any, title: str = "") -> None:
    """Draw a gray picture, a color picture or a mask. Coordinates are the image's own."""
    pixels = np.asanyarray(image)
    height, width = pixels.shape[:2]
    ax.imshow(
        np.asarray(preview(pixels, 1200)),
        cmap="gray",
        vmin=0,
        vmax=255,
        extent=(-0.5, width - 0.5, height - 0.5, -0.5),
        interpolation="nearest" if max(height, width) < 130 else "antialiased",
    )
    _frame(ax, title)
    if pixels.dtype == bool:
        ax.set_xlabel(_("black = foreground"), fontsize=9, color="#555555", labelpad=2)


def draw_map(ax: Axes, values: NDArray[Any], title: str, unit: str, **options: Any) -> None:
    """Draw a quantity that is not a picture, such as a deviation, with its color scale."""
    drawn = ax.imshow(values, **options)
    _frame(ax, title)
    scale = ax.inset_axes((0.1, -0.09, 0.8, 0.05))
    ax.figure.colorbar(drawn, cax=scale, orientation="horizontal", label=unit)


def draw_histogram(ax: Axes, h: Histogram, t: float | None = None, *, log: bool = False) -> None:
    """Draw a histogram. Given a threshold, color the two classes and mark the line between."""
    levels = h.levels.astype(np.float64)
    split = len(levels) if t is None else h.index(t) + 1
    parts = [(0, split, GRAY if t is None else DARK), (split, len(levels), BRIGHT)]
    for start, stop, color in parts:
        if start == stop:
            continue
        if len(levels) <= 32:
            gap = np.diff(levels).min() if len(levels) > 1 else 1
            ax.bar(levels[start:stop], h.counts[start:stop], 0.8 * gap, color=color)
        else:
            ax.stairs(h.counts[start:stop], _edges(levels)[start : stop + 1], fill=True, fc=color)
    if len(levels) <= 16:
        ax.set_xticks(levels)
    if t is not None:  # Between two bars, the line stands in the gap that it opens.
        between_bars = len(levels) <= 32 and 0 < split < len(levels)
        mark_threshold(ax, t, at=_edges(levels)[split] if between_bars else t)
    ax.set(xlabel=_("gray level"), ylabel=_("pixels (log scale)") if log else _("pixels"))
    ax.margins(x=0.01)
    if log:
        ax.set_yscale("log")


def mark_threshold(ax: Axes, t: float, label: str | None = None, at: float | None = None) -> None:
    """Draw a threshold's line, labeled "t = ..." unless `label` says otherwise."""
    x = t if at is None else at
    ax.axvline(x, color=THRESHOLD, lw=1.6)
    left, right = ax.get_xlim()
    side = -1 if x > left + 0.75 * (right - left) else 1
    if text := (f"t = {number(t)}" if label is None else label):
        ax.margins(y=0.15)  # Room for the label above the tallest bar.
        ax.annotate(
            text,
            (x, 1),
            xycoords=("data", "axes fraction"),
            xytext=(5 * side, -3),
            textcoords="offset points",
            ha="left" if side > 0 else "right",
            va="top",
            color=THRESHOLD,
            bbox={"fc": "white", "ec": "none", "alpha": 0.85, "pad": 1},
        )


def draw_message(ax: Axes, message: str, title: str = "", columns: int = 30) -> None:
    """Write why there is no picture, where the picture would have been."""
    text = literal(textwrap.fill(message, columns))
    ax.text(0.5, 0.5, text, ha="center", va="center", fontsize=9, transform=ax.transAxes)
    _frame(ax, title)
    ax.set_facecolor("#F4F4F4")


def number(value: float) -> str:
    """A threshold, with as many digits as a reader wants."""
    return f"{value:.5g}" if abs(value) < 1000 else f"{value:.8g}"


def _frame(ax: Axes, title: str) -> None:
    ax.set_title(literal(title), fontsize=11)
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set(visible=True, color=GRAY)


def _edges(levels: NDArray[Any]) -> NDArray[Any]:
    middles = levels[:-1] / 2 + levels[1:] / 2
    return np.concatenate(
        [[levels[0] - (middles[0] - levels[0])], middles, [levels[-1] + (levels[-1] - middles[-1])]]
    )
