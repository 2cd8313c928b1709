"""Where a mask goes wrong, for the lessons that keep score."""

from collections.abc import Mapping

import numpy as np
from matplotlib.patches import Patch

from umbral.core.pixels import Mask
from umbral.scores import score
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import BLUE, INK, ORANGE, WIDTH, Figure, new_figure

_VERDICTS = {"miss": BLUE, "false alarm": ORANGE, "hit": INK}
_PALETTE = np.array([list(bytes.fromhex(c[1:])) for c in ["#FFFFFF", *_VERDICTS.values()]], "u1")


def mistakes(masks: Mapping[str, Mask], truth: Mask, *, scored: bool = True) -> Figure:
    """Color each mask's hits, false alarms and misses, under its scores if `scored`."""
    panel = min(WIDTH / len(masks), 6, 3.6 * truth.shape[1] / truth.shape[0])
    figure, axes = new_figure(
        f"hits, false alarms and misses of: {'; '.join(masks)}",
        1,
        len(masks),
        height=panel * truth.shape[0] / truth.shape[1] + 0.9,
        width=panel * len(masks),
    )
    for ax, (title, mask) in zip(axes, masks.items(), strict=True):
        s = score(mask, truth)
        facts = f"\nprecision {s.precision:.2f}, recall {s.recall:.2f}, F {s.f_measure:.3f}"
        draw_picture(ax, _PALETTE[2 * mask + truth], title + facts * scored)
    keys = [Patch(color=color, label=name) for name, color in reversed(_VERDICTS.items())]
    figure.legend(handles=keys, loc="outside lower center", ncols=3, frameon=False)
    return figure
