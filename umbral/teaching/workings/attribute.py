"""The working of Tsai's method."""

from umbral.methods.attribute import moment_twin
from umbral.teaching.drawing.style import INK, Figure
from umbral.teaching.workings.case import GlobalCase, draw_counts, draw_criterion, global_figure
from umbral.teaching.workings.overlays import legend, mark_level, own_units, plain, rounded


def tsai(case: GlobalCase) -> Figure:
    """The two levels that keep three moments, and the threshold that gives the same shares."""
    figure, (above, below) = global_figure(case, "two levels that keep three moments")
    h = plain(case)
    twin = moment_twin(h)
    draw_counts(above, case)
    for level, share, side in [(twin.dark, twin.share, -1), (twin.bright, 1 - twin.share, 1)]:
        own = own_units(case, level)
        mark_level(above, own, f"{share:.1%}\nat {rounded(case, own)}", side)
    draw_criterion(below, case, h.classes()[0].share, "dark share p", label="share at or below t")
    wanted = f"{twin.share:.3f} keeps the mean, variance and skewness"
    below.axhline(twin.share, color=INK, ls=":", label=wanted)
    below.set_ylim(-0.05, 1.05)
    legend(below)
    return figure


WORKINGS = {"tsai": tsai}
