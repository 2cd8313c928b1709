"""Lesson 17's figures: the homework's scenes, its rubric, and where a keyer loses marks."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from umbral.chroma.errors import edge_region
from umbral.samples.screens import ScreenScene
from umbral.teaching.drawing.parts import draw_map, draw_picture
from umbral.teaching.drawing.style import BLUE, Figure, new_figure
from umbral.teaching.homework.keyer import RUBRIC, mixed_pixels


def regions(scene: ScreenScene) -> Figure:
    """The true alpha, and the pixels over which the edge, color and soft errors are taken."""
    figure, axes = new_figure("a true alpha, its edge region and its mixed pixels", 1, 3, height=3)
    draw_picture(axes[0], scene.alpha, "True alpha (white = subject)")
    for ax, name, region in [
        (axes[1], "Edge region", edge_region(scene.alpha)),
        (axes[2], "Mixed pixels", mixed_pixels(scene.alpha)),
    ]:
        draw_picture(ax, region, name)
        ax.set_xlabel(f"in black: {region.mean():.0%} of the frame")
    return figure


def rubric() -> Figure:
    """The marks that each mean error earns."""
    description = "marks against each mean error"
    figure, axes = new_figure(description, 1, len(RUBRIC), height=2.4, sharey=True)
    for ax, (name, rule) in zip(axes, RUBRIC.items(), strict=True):
        errors = [0, rule.goal, rule.limit, 1.2 * rule.limit]
        ax.plot(errors, [rule.earned(error) for error in errors], color=BLUE, lw=2.5)
        ax.set_xticks([0, rule.goal, rule.limit], ["0", f"{rule.goal}", f"{rule.limit}"])
        ax.set(xlabel=f"mean {name} error", yticks=[0, 15, 25])
        ax.grid(alpha=0.3)
    axes[0].set_ylabel("marks")
    return figure


def mistakes(scene: ScreenScene, keyers: Mapping[str, Callable[..., Any]]) -> Figure:
    """Each keyer's alpha minus the true one."""
    description = f"the error in alpha of: {', '.join(keyers)}"
    figure, axes = new_figure(description, 1, len(keyers), height=3.9)
    for ax, (name, key) in zip(axes, keyers.items(), strict=True):
        alpha, _ = key(scene.image)
        error = np.asarray(alpha, float) - scene.alpha
        draw_map(ax, error, name, "too clear ← error → too opaque", cmap="RdBu_r", vmin=-1, vmax=1)
    return figure
