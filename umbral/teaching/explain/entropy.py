"""The workings of the methods that measure information."""

from umbral.core.histogram import Curve
from umbral.messages import _
from umbral.methods.entropy import (
    RENYI_ORDERS,
    class_correlations,
    class_entropies,
    cross_entropy_gain,
    renyi_entropy,
    renyi_peaks,
)
from umbral.teaching.drawing.parts import mark_threshold, number
from umbral.teaching.drawing.style import BRIGHT, DARK, GREEN, Figure
from umbral.teaching.explain.case import GlobalCase, draw_counts, draw_criterion, global_figure
from umbral.teaching.explain.overlays import legend, log_if_class_is_faint, mark_means, plain


def kapur(case: GlobalCase) -> Figure:
    """Each class's entropy, and their sum."""
    return _two_entropies(
        case, _("the maximum sum of the class entropies"), *class_entropies(case.h)
    )


def yen(case: GlobalCase) -> Figure:
    """Each class's entropy of squared shares, and their sum."""
    return _two_entropies(case, _("the maximum entropy of order 2"), *class_correlations(case.h))


def li(case: GlobalCase) -> Figure:
    """The two means that stand in for the pixels, and the cross entropy that they save."""
    figure, (above, below) = global_figure(case, _("the minimum cross entropy"))
    draw_counts(above, case)
    mark_means(above, case)
    draw_criterion(below, case, cross_entropy_gain(plain(case)), _("reduction in cross entropy"))
    return figure


def renyi(case: GlobalCase) -> Figure:
    """Three kinds of entropy, the peak of each, and the threshold that blends the peaks."""
    figure, (above, below) = global_figure(case, _("a weighted mean of three thresholds"))
    draw_counts(above, case)
    looks = [(DARK, "--"), (GREEN, "-"), (BRIGHT, "-.")]
    for alpha, peak, (color, dashes) in zip(RENYI_ORDERS, renyi_peaks(case.h), looks, strict=True):
        curve, level = renyi_entropy(case.h, alpha), case.h.levels[peak]
        label = _("order {order:g}: t = {t}").format(order=alpha, t=number(level))
        below.plot(case.h.levels, curve, dashes, color=color, lw=2, label=label)
        below.plot(level, curve[peak], "o", color=color, ms=7)
    if case.t is not None:
        mark_threshold(below, case.t, "")
    below.set(xlabel=_("threshold t"), ylabel=_("entropy H₀ + H₁"))
    legend(below)
    return figure


def _two_entropies(case: GlobalCase, shows: str, dark: Curve, bright: Curve) -> Figure:
    figure, (above, below) = global_figure(case, shows)
    draw_counts(above, case)
    log_if_class_is_faint(above, case)
    draw_criterion(below, case, dark + bright, _("entropy H"), label=_("sum"))
    below.plot(case.h.levels, dark, "--", color=DARK, lw=2, label=_("dark class"))
    below.plot(case.h.levels, bright, "-.", color=BRIGHT, lw=2, label=_("bright class"))
    legend(below)
    return figure


WORKINGS = {"kapur": kapur, "li": li, "yen": yen, "renyi": renyi}
