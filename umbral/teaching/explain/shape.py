"""The workings of the methods that read the histogram's outline."""

from contextlib import suppress

import numpy as np

from umbral.core.errors import ThresholdError
from umbral.messages import _, ngettext
from umbral.methods import shape
from umbral.teaching.drawing.parts import mark_threshold
from umbral.teaching.drawing.style import GRAY, GREEN, INK, THRESHOLD, Figure
from umbral.teaching.explain.case import GlobalCase, draw_counts, draw_criterion, global_figure
from umbral.teaching.explain.overlays import (
    legend,
    log_if_faint,
    own_units,
    plain,
    say_if_undefined,
    split,
)


def prewitt(case: GlobalCase) -> Figure:
    """The last smoothing, over the trail that each peak leaves until it dies out."""
    figure, (above, below) = global_figure(case, _("smoothing until two peaks remain"))
    x, trail = case.h.levels, []
    with suppress(ThresholdError):
        for y in shape.smoothing_passes(case.h):
            trail.append(shape.peaks(y))
    passes, last = len(trail) - 1, trail[-1]
    draw_counts(above, case)
    above.plot(x, y, color=INK, lw=1.5)
    above.plot(x[last], y[last], "^", color=INK, ms=8)
    if len(last) == 2:
        log_if_faint(above, case.h.counts, *y[last])

    shown = np.unique(np.geomspace(1, passes + 1, 150).round().astype(int)) - 1
    rows = np.repeat(shown, [len(trail[n]) for n in shown])
    below.plot(x[np.concatenate([trail[n] for n in shown])], rows, ".", ms=4, label=_("a peak"))
    outcome = ngettext(
        "peaks after {passes:,} pass: {peaks}", "peaks after {passes:,} passes: {peaks}", passes
    ).format(passes=passes, peaks=len(last))
    below.plot(x[last], np.full(len(last), passes), "^", color=INK, ms=8, label=outcome)
    below.set_yscale("symlog", linthresh=1, linscale=0.4)
    below.yaxis.set_major_formatter("{x:,.0f}")
    below.set(xlabel=_("gray level"), ylabel=_("passes (log scale)"), ylim=(-0.3, 2 * passes + 1))
    if case.t is not None:
        mark_threshold(below, case.t, "")
    legend(below)
    return figure


def rosenfeld(case: GlobalCase) -> Figure:
    """The hull, the depth under it, and the score of each concavity."""
    figure, (above, middle, below) = global_figure(
        case, _("concavities under the convex hull"), rows=3
    )
    x, (smooth, hull, score) = case.h.levels, shape.concavities(plain(case))
    concave, depth = np.isfinite(score), hull - smooth
    draw_counts(above, case)
    above.plot(x, smooth, color=INK, lw=1)
    above.plot(x, hull, color=GREEN, lw=2)
    above.fill_between(x, smooth, hull, color=GREEN, alpha=0.12, lw=0)
    middle.plot(x, depth, lw=2, label=_("hull minus smoothed counts"))
    middle.plot(x[concave], depth[concave], ".", color=INK, label=_("concavity"))
    middle.set_ylabel(_("depth d"))
    legend(middle)
    balanced = score / smooth.sum() ** 2
    below.vlines(x[concave], 0, balanced[concave], color=GREEN)
    draw_criterion(below, case, balanced, _("criterion J"), ls="")
    say_if_undefined(below, balanced)
    return figure


def ramesh(case: GlobalCase) -> Figure:
    """The two steps that stand in for the gray scale, and their error at every threshold."""
    figure, (above, middle, below) = global_figure(
        case, _("each level replaced by its class mean"), rows=3
    )
    x, h = case.h.levels, plain(case)
    draw_counts(above, case)
    middle.plot(x, x, color=GRAY, label=_("the level itself"))
    if (i := split(case)) is not None:
        dark, bright = h.classes()
        steps = own_units(case, np.where(np.arange(len(x)) <= i, dark.mean[i], bright.mean[i]))
        middle.plot(x, steps, drawstyle="steps-mid", lw=2, label=_("its class mean"))
        middle.fill_between(x, x, steps, step="mid", color=GREEN, alpha=0.15, lw=0)
    middle.set_ylabel(_("gray level"))
    legend(middle)
    error = case.values["error"]
    name = _("squared error") if error == "sse" else "σ₀² + σ₁²"
    draw_criterion(below, case, shape.approximation_error(h, error), name)
    return figure


def triangle(case: GlobalCase) -> Figure:
    """The line from the peak to the tail's end, and the gap under it."""
    figure, (above, below) = global_figure(case, _("the largest gap below the line"))
    x, line = case.h.levels, shape.triangle_line(plain(case))
    draw_counts(above, case)
    above.plot(x, line, color=GREEN, lw=2)
    if (i := split(case)) is not None:
        above.plot([x[i], x[i]], [case.h.counts[i], line[i]], "o", color=THRESHOLD, ms=5)
    draw_criterion(below, case, line - case.h.counts, _("gap (pixels)"))
    return figure


WORKINGS = {
    "prewitt_minimum": prewitt,
    "prewitt_intermodes": prewitt,
    "rosenfeld": rosenfeld,
    "ramesh": ramesh,
    "triangle": triangle,
}
