"""Figures for lesson 11: Parker's drop on a small stroke, and Yasuda's local stretch."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

import umbral
from umbral.teaching.drawing.style import DARK, GREEN, INK, Figure, new_figure
from umbral.teaching.illustrations.local import draw_numbers
from umbral.teaching.workings.local_parts import legend_above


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
