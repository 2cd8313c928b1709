"""The working of Otsu's method."""

from umbral.messages import _
from umbral.methods.otsu import between_class_variance, within_class_variance
from umbral.teaching.drawing.style import GRAY, Figure
from umbral.teaching.explain.case import GlobalCase, draw_counts, draw_criterion, global_figure


def otsu(case: GlobalCase) -> Figure:
    """The variance between the classes rises exactly as the variance within them falls."""
    figure, (above, below) = global_figure(case, _("the maximum between-class variance"))
    draw_counts(above, case)
    between, within = between_class_variance(case.h), within_class_variance(case.h)
    draw_criterion(below, case, between, _("variance"), label=_("between-class"))
    below.plot(case.h.levels, within, "--", lw=2, label=_("within-class"))
    below.plot(case.h.levels, between + within, color=GRAY, label=_("total"))
    below.set_ylim(bottom=0)
    below.legend(loc="lower left", bbox_to_anchor=(0, 0.98), ncols=3, frameon=False)
    return figure


WORKINGS = {"otsu": otsu}
