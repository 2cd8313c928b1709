"""The drawings of lesson 02."""

import numpy as np
from matplotlib.axes import Axes

from umbral.core.counting import Source, as_histogram
from umbral.messages import _
from umbral.methods.otsu import between_class_variance, within_class_variance
from umbral.teaching.drawing.parts import draw_histogram, mark_threshold
from umbral.teaching.drawing.style import GREEN, PURPLE, Figure, blank_figure, tidy


def trade_off(source: Source, t: int) -> Figure:
    """How the threshold `t`, and every other, divides the total variance in two."""
    h = as_histogram(source)
    between, within = between_class_variance(h), within_class_variance(h)
    description = _("variance within and between the classes at t = {t}").format(t=t)
    figure = blank_figure(description, 3.9, 9)
    figure.set_layout_engine("none")  # Fixed axes stay put while a slider moves.
    counts = tidy(figure.add_axes((0.09, 0.62, 0.62, 0.35)))
    parts = tidy(figure.add_axes((0.09, 0.13, 0.62, 0.42), sharex=counts))
    bar = tidy(figure.add_axes((0.76, 0.13, 0.22, 0.76)))
    draw_histogram(counts, h, t)
    counts.set_xlabel("")
    counts.tick_params(labelbottom=False)
    if len(h.levels) > 32:
        parts.stackplot(h.levels, between, within, colors=[GREEN, PURPLE], alpha=0.8)
    else:
        parts.bar(h.levels, between, 0.4, color=GREEN, alpha=0.8)
        parts.bar(h.levels, within, 0.4, bottom=between, color=PURPLE, alpha=0.8)
    parts.set(xlabel=_("threshold t"), ylabel=_("variance"))
    mark_threshold(parts, t, "")
    _draw_division(bar, between[h.index(t)], within[h.index(t)])
    return figure


def _draw_division(ax: Axes, between: float, within: float) -> None:
    total = between + within
    digits = 3 if total < 10 else 0
    within = round(total, digits) - round(between, digits)  # So that the labels add up too.
    ax.bar(0, [between, within], bottom=[0, between], color=[GREEN, PURPLE], alpha=0.8)
    for name, size, y in [
        (_("between"), between, between / 2),
        (_("within"), within, total - within / 2),
    ]:
        height = np.clip(y, 0.08 * total, 0.92 * total)
        ax.text(0.5, height, f"{name}\n{size:,.{digits}f}", va="center", fontsize=11)
    ax.set_title(
        _("total {variance}").format(variance=f"{total:,.{digits}f}"), loc="left", fontsize=11
    )
    ax.set(xlim=(-0.4, 1.3), ylim=(0, total))
    ax.axis("off")
