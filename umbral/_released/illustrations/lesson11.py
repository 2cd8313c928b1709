"""Figures for lesson 11: Parker's drops, Yasuda's steps, and the pages of its exercises."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

import umbral
from umbral._released.illustrations.local import draw_numbers
from umbral.course.pipelines.figures import two_scans as two_scans
from umbral.course.pipelines.figures import under_yasuda as under_yasuda
from umbral.samples.pages import Page, degraded_page
from umbral.teaching.drawing.style import DARK, GREEN, INK, Figure, new_figure
from umbral.teaching.explain.local_parts import legend_above


def drops(image: NDArray[Any]) -> Figure:
    """A small image beside its drops."""
    figure, (left, right) = new_figure("a small image and its drops", 1, 2, height=3.2)
    draw_numbers(left, image, "pixels I")
    draw_numbers(
        right, umbral.METHODS["parker"].rule.stages(image)["drop"], "drops D", shaded=False
    )
    return figure


def four_steps(image: NDArray[Any], row: int) -> Figure:
    """One row of a picture after each of Yasuda's steps."""
    stages = umbral.METHODS["yasuda"].rule.stages(image)
    figure, axes = new_figure("one row after each of Yasuda's steps", 2, 2, height=4.8, sharey=True)
    names = {"pixels": "the picture", "f1": "stretched: f₁", "f2": "smoothed: f₂"}
    for ax, (stage, title) in zip(axes, names.items(), strict=False):
        ax.plot(stages[stage][row], color=INK, lw=1)
        ax.set_title(title, fontsize=11)
    f3 = stages["f3"][row]
    axes[3].plot(f3, color=INK, lw=1, label="stretched locally: f₃")
    axes[3].axhline(umbral.METHODS["yasuda"].parameters["t3"].default, color=GREEN, label="t3")
    axes[3].plot(np.where(stages["mask"][row], f3, np.nan), "o", color=DARK, ms=3, label="object")
    legend_above(axes[3])
    for ax in axes:
        ax.set(xlabel="column", ylabel="level", ylim=(-8, 263))
    return figure


def _letter(seed: int, **damage: Any) -> Page:
    return degraded_page(seed, shape=(160, 420), stains=0, bleed=0, **damage)


def three_pages() -> dict[str, Page]:
    """The pages of exercise 11.7, each an image and its truth."""
    return {
        "faded, fine": _letter(1, contrast=0.2, stroke=2.5, blur=0.4, noise=0.5, light=0.4),
        "faded, broad": _letter(2, contrast=0.2, stroke=6, size=24, noise=1.5),
        "dark, bold": _letter(3, size=40, stroke=14),
    }
