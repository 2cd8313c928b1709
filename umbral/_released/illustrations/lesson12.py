"""Figures for lesson 12: neighborhoods on a stroke and at an edge, and the closing."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

import umbral
from umbral.core.pixels import Mask
from umbral.course.strokes.figures import ROW, card
from umbral.course.strokes.figures import bordered_scans as bordered_scans
from umbral.course.strokes.figures import probe as probe
from umbral.course.strokes.figures import stroke_and_edge as stroke_and_edge
from umbral.samples.pages import degraded_page
from umbral.teaching.drawing.everyday import show
from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import DARK, GREEN, INK, Figure, new_figure


def bars(widths: list[int], methods: list[str]) -> Figure:
    """Bars of several widths, 50 on paper of 200, and what each method keeps of them."""
    gap = [200] * 22
    row = gap + [level for width in widths for level in [50] * width + gap]
    image = np.tile(np.array(row, np.uint8), (14, 1))
    figure, axes = new_figure(
        f"bars of growing width under {', '.join(methods)}",
        1 + len(methods),
        height=1.1 * (1 + len(methods)),
    )
    draw_picture(axes[0], image)
    middles = np.cumsum(np.add(widths, len(gap))) - np.add(widths, 1) / 2
    axes[0].set_xticks(middles, map(str, widths))
    axes[0].set_xlabel("width of the bar, in pixels")
    for ax, name in zip(axes[1:], methods, strict=True):
        draw_picture(ax, umbral.binarize(image, name), umbral.METHODS[name].title)
    return figure


def three_failures() -> Figure:
    """Bold writing, and the unnamed masks of exercise 12.5."""
    image = degraded_page(shape=(170, 420), size=50, stroke=22, light=0.3, stains=0, bleed=0).image
    masks = {
        "A": umbral.binarize_kamel(image),
        "B": umbral.binarize_parker(image, m0=-8),
        "C": umbral.binarize_sauvola(image),
    }
    return show({"strokes 22 pixels wide": image} | masks, columns=2)


def closing_steps(window: int) -> Figure:
    """The test card's row under the window maximum, under the closing, and the top-hat."""
    row = card()[ROW]
    wiped = ndimage.maximum_filter(row, window, mode="mirror")
    closing = ndimage.minimum_filter(wiped, window, mode="mirror")
    figure, axes = new_figure("a stroke and an edge under a closing", 1, 3, height=2.8, sharey=True)
    steps = {"1. window maximum": wiped, "2. minimum of that: the closing": closing}
    for ax, (title, curve) in zip(axes, steps.items(), strict=False):
        ax.plot(row, color=INK, lw=1, drawstyle="steps-mid", label="picture")
        ax.plot(curve, "--", color=GREEN, lw=2.5, drawstyle="steps-mid", label="result")
        ax.set(title=title, xlabel="column")
    axes[2].plot(closing - row, color=DARK, lw=2, drawstyle="steps-mid")
    axes[2].set(title="closing minus picture", xlabel="column")
    axes[0].set_ylabel("gray level")
    axes[0].legend(loc="lower left", ncols=2, frameon=False, fontsize=9)
    return figure


def closed(image: NDArray[Any], window: int) -> Figure:
    """A picture, its closing, and the one taken from the other."""
    closing = ndimage.grey_closing(image, window, mode="mirror")
    return show({"picture": image, "closing": closing, "closing minus picture": closing - image})


def top_hat(image: NDArray[Any], window: int = 15, contrast: float = 40) -> Mask:
    """Object where the picture lies more than `contrast` under its closing."""
    return ndimage.black_tophat(image, size=window, mode="mirror") > contrast
