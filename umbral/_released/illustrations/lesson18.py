"""Figures for lesson 18, and imitations of the tools that a student need not install."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.course.other_tools.conventions import fiji_sauvola as fiji_sauvola
from umbral.course.other_tools.conventions import imagej_disc as imagej_disc
from umbral.course.other_tools.conventions import opencv_mean as opencv_mean
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import Figure, new_figure


def disagreements(pairs: Mapping[str, tuple[NDArray[Any], NDArray[Any]]]) -> Figure:
    """For each pair of masks, the first in pale gray, and a dot wherever the second differs."""
    figure, axes = new_figure(f"where masks differ: {'; '.join(pairs)}", 1, len(pairs), height=3)
    for ax, (title, (first, second)) in zip(axes, pairs.items(), strict=True):
        draw_picture(ax, np.where(first, 215, 255).astype(np.uint8), title)
        y, x = np.nonzero(first != second)
        ax.plot(x, y, "k.", markersize=3, scalex=False, scaley=False)
        ax.set_xlabel(f"dots = the {len(x):,} pixels that differ", fontsize=9)
    return figure
