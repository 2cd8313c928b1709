"""What the figures of several global methods draw over a histogram or a criterion."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from umbral._engine.level_scale import LevelScale, regrouped
from umbral.core.histogram import Curve, Histogram
from umbral.messages import _
from umbral.teaching.drawing.parts import number
from umbral.teaching.drawing.style import INK
from umbral.teaching.explain.case import GlobalCase

_FAINT = 0.04  # A peak lower than this fraction of the tallest needs a log scale to be seen.
_LABEL = 0.11  # The fraction of the axes' width that a level's label takes.


def plain(case: GlobalCase) -> Histogram:
    """The histogram on the levels that the method computed with, where nothing overflows."""
    return LevelScale(case.h, case.method.rule is not None and case.method.rule.needs_zero).plain


def own_units(case: GlobalCase, levels: Any) -> Any:
    """Take plain levels back to the image's own."""
    return np.interp(levels, plain(case).levels, case.h.levels)


def split(case: GlobalCase) -> int | None:
    """The position of the method's threshold among the levels, if it found one."""
    if case.t is None:
        return None
    first, last = np.flatnonzero(case.h.candidates)[[0, -1]]
    return int(np.clip(case.h.index(case.t), first, last))


def legend(ax: Axes) -> None:
    """Put a legend in one line above the axes, where it hides nothing."""
    look: dict[str, Any] = {"frameon": False, "borderpad": 0, "fontsize": 9}
    ax.legend(loc="lower left", bbox_to_anchor=(0, 0.98), ncols=4, **look)


def mark_level(ax: Axes, level: float, label: str, side: int) -> None:
    """Draw a dotted line at a level, labeled on its left (`side` −1) or its right (+1).

    Too near that edge of the axes, the label changes sides, and drops out of its fellow's way.
    """
    ax.axvline(level, color=INK, ls=":", lw=1.2)
    left, right = ax.get_xlim()
    room = (level / 2 - left / 2 if side < 0 else right / 2 - level / 2) / (right / 2 - left / 2)
    side, height = (side, 0.62) if room > _LABEL else (-side, 0.3)
    ax.annotate(
        label,
        (level, height),
        xycoords=("data", "axes fraction"),
        xytext=(4 * side, 0),
        textcoords="offset points",
        ha="left" if side > 0 else "right",
        fontsize=9,
        bbox={"fc": "white", "ec": "none", "alpha": 0.85, "pad": 1},
    ).set_in_layout(False)


def mark_means(ax: Axes, case: GlobalCase) -> None:
    """Mark the two class means at the method's threshold."""
    if (i := split(case)) is not None:
        for c, name, side in zip(plain(case).classes(), ("μ₀", "μ₁"), (-1, 1), strict=True):
            mean = own_units(case, c.mean[i])
            mark_level(ax, mean, f"{name} = {rounded(case, mean)}", side)


def rounded(case: GlobalCase, level: float) -> str:
    """A level, to about a thousandth of the histogram's range."""
    half_range = float(case.h.levels[-1]) / 2 - float(case.h.levels[0]) / 2
    return number(round(float(level), 3 - int(np.floor(np.log10(half_range)))))


def log_if_faint(ax: Axes, counts: Curve, *heights: float) -> None:
    """Switch a histogram's axis to a log scale if one of `heights` would not show."""
    if 0 < min(heights) < _FAINT * counts.max():
        ax.set_yscale("log")
        ax.set(
            ylabel=_("pixels (log scale)"), ylim=(counts[counts > 0].min() / 2, counts.max() * 4)
        )


def log_if_class_is_faint(ax: Axes, case: GlobalCase) -> None:
    """Switch a histogram's axis to a log scale if the bars of one class would not show."""
    if (i := split(case)) is not None:
        counts = case.h.counts
        tallest = np.array([counts[: i + 1].max(), counts[i + 1 :].max()])
        bars = regrouped(case.h).counts
        log_if_faint(ax, bars, *(tallest * (bars.max() / counts.max())))


def say_if_undefined(ax: Axes, curve: Curve) -> None:
    """Explain why a criterion's axes are empty."""
    if not np.isfinite(curve).any():
        ax.text(0.03, 0.5, _("not defined at any threshold"), transform=ax.transAxes)
        ax.set_yticks([])
