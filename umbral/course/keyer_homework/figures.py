"""Lesson 17's figures: the homework's scenes, its rubric, and where a keyer loses marks."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from umbral.chroma.matte import Matte
from umbral.chroma.metrics import edge_region, matte_errors
from umbral.messages import _
from umbral.samples.screens import ScreenScene
from umbral.teaching.drawing.parts import draw_map, draw_picture
from umbral.teaching.drawing.style import BLUE, Figure, new_figure
from umbral.teaching.drawing.tables import Table, table
from umbral.teaching.homework.keyer import RUBRIC, mixed_pixels, soft_error, tint_error


def regions(scene: ScreenScene) -> Figure:
    """The true alpha, and the pixels over which the edge, color and soft errors are taken."""
    figure, axes = new_figure(
        _("a true alpha, its edge region and its mixed pixels"), 1, 3, height=3
    )
    draw_picture(axes[0], scene.alpha, _("True alpha (white = subject)"))
    for ax, name, region in [
        (axes[1], _("Edge region"), edge_region(scene.alpha)),
        (axes[2], _("Mixed pixels"), mixed_pixels(scene.alpha)),
    ]:
        draw_picture(ax, region, name)
        ax.set_xlabel(_("in black: {part:.0%} of the frame").format(part=region.mean()))
    return figure


def rubric() -> Figure:
    """The marks that each mean error earns."""
    description = _("marks against each mean error")
    figure, axes = new_figure(description, 1, len(RUBRIC), height=2.4, sharey=True)
    for ax, (name, rule) in zip(axes, RUBRIC.items(), strict=True):
        errors = [0, rule.goal, rule.limit, 1.2 * rule.limit]
        ax.plot(errors, [rule.earned(error) for error in errors], color=BLUE, lw=2.5)
        ax.set_xticks([rule.goal, rule.limit], [f"{rule.goal}", f"{rule.limit}"], rotation=45)
        ax.set(xlabel=_("mean error: {name}").format(name=name), yticks=range(0, 30, 5))
        ax.grid(alpha=0.3)
    axes[0].set_ylabel(_("marks"))
    return figure


def spoiled(scene: ScreenScene) -> Table:
    """The five errors of three mattes, each of which is the truth with one fault."""
    truth = Matte(scene.alpha, scene.foreground)
    rows = []
    for matte in (
        Matte(scene.alpha.clip(0.1), scene.foreground),
        Matte(scene.alpha, scene.image / 255),
        Matte(scene.alpha.round(), scene.foreground),
    ):
        others = {"soft": soft_error(matte.alpha, truth.alpha), "tint": tint_error(matte, truth)}
        rows.append(matte_errors(matte, truth)._asdict() | others)
    return table({"": list("ABC")} | {name: [row[name] for row in rows] for name in RUBRIC})


def mistakes(scene: ScreenScene, keyers: Mapping[str, Callable[..., Any]]) -> Figure:
    """Each keyer's alpha minus the true one."""
    description = _("the error in alpha of: {names}").format(names=", ".join(keyers))
    figure, axes = new_figure(description, 1, len(keyers), height=3.9)
    for ax, (name, key) in zip(axes, keyers.items(), strict=True):
        alpha = key(scene.image)[0]
        error = np.asarray(alpha, float) - scene.alpha
        draw_map(
            ax, error, name, _("too clear ← error → too opaque"), cmap="RdBu_r", vmin=-1, vmax=1
        )
    return figure
