"""Several global methods on one picture: their masks, above their places in the histogram."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.counting import histogram
from umbral.methods.catalog import apply_threshold, find
from umbral.scores import score
from umbral.teaching.drawing.parts import draw_histogram, draw_picture, number
from umbral.teaching.drawing.style import BLUE, INK, PURPLE, RED, WIDTH, Figure, blank_figure, tidy

LINES = [(RED, "-"), (BLUE, "--"), (INK, ":"), (PURPLE, "-.")]


def rivals(
    image: NDArray[Any],
    methods: Sequence[str] | Mapping[str, Mapping[str, Any]],
    truth: NDArray[np.bool_] | None = None,
    *,
    objects: str = "dark",
    log: bool = False,
) -> Figure:
    """Compare up to four methods. A dict gives each its parameters, and a truth adds its F."""
    columns = len(methods) + 1
    panel = min(WIDTH / columns * image.shape[0] / image.shape[1], 2.4) + 0.55
    figure = blank_figure("", height=panel + 1.8)
    grid = figure.add_gridspec(2, 1, height_ratios=[panel, 1.8])
    upper, lower = figure.add_subfigure(grid[0]), figure.add_subfigure(grid[1])
    draw_picture(upper.add_subplot(1, columns, 1), image)
    below, captions = tidy(lower.add_subplot()), []
    draw_histogram(below, histogram(image), log=log)
    for column, (name, (color, dashes)) in enumerate(zip(methods, LINES, strict=False), 1):
        method = find(name)
        parameters = methods[name] if isinstance(methods, Mapping) else {}
        t = method.threshold(image, objects, **parameters)
        mask, title = apply_threshold(image, t, objects), method.title.partition(" (")[0]
        measure = "" if truth is None else f", F = {score(mask, truth).f_measure:.2f}"
        captions.append(f"{title}: t = {number(t)}{measure}")
        ax = upper.add_subplot(1, columns, column + 1)
        draw_picture(ax, mask)
        ax.set_title(captions[-1], fontsize=10)
        below.axvline(t, color=color, ls=dashes, lw=2, label=title)
    below.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize=9)
    figure.description = "; ".join(captions)
    return figure
