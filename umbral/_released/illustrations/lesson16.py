"""Lesson 16's figures: each rung's result, and the geometry of a blended pixel."""

from collections.abc import Mapping, Sequence
from typing import Any

import ipywidgets as ui
import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import NDArray

from umbral.chroma.matte import Matte, composite
from umbral.chroma.metrics import MatteErrors, matte_errors
from umbral.core.histogram import Histogram
from umbral.methods.otsu import threshold_otsu
from umbral.samples.screens import ScreenScene
from umbral.teaching.drawing.everyday import show
from umbral.teaching.drawing.parts import draw_histogram, draw_map, draw_picture, mark_threshold
from umbral.teaching.drawing.style import BLUE, GRAY, INK, ORANGE, RED, Figure, new_figure
from umbral.teaching.drawing.tables import Table, table
from umbral.teaching.widgets.sliders import live

Array = NDArray[Any]


class Ladder:
    """Keeps each keyer's result on one scene, to draw it and to compare it with the truth."""

    def __init__(self, scene: ScreenScene, background: Array) -> None:
        self._truth, self._background = Matte(scene.alpha, scene.foreground), background
        self._rungs: dict[str, tuple[Matte, MatteErrors]] = {}
        self._image, self.head = scene.image, _head(scene.alpha)

    def add(self, name: str, alpha: Array, foreground: Array) -> Figure:
        """Score a result, and show its alpha, its composite and a close-up."""
        matte = Matte.checked(Matte(alpha, foreground))
        errors = matte_errors(matte, self._truth)
        self._rungs[name] = matte, errors
        figure, axes = new_figure(
            f"{name}: alpha, composite and a close-up of the hair",
            1,
            3,
            height=3.25,
            width_ratios=[4, 4, 3],
        )
        picture = composite(matte, self._background)
        draw_picture(axes[0], _gray(matte.alpha), "Alpha (white = subject)")
        draw_picture(axes[1], picture, "Composite")
        draw_picture(axes[2], picture[self.head], "Close-up")
        _outline(axes[1], self.head)
        figure.suptitle(_caption(name, errors), fontsize=11, fontweight="bold")
        return figure

    def close_up(self, name: str) -> Figure:
        """The head as one rung left it, its error in alpha, and the truth."""
        matte, errors = self._rungs[name]
        figure, axes = new_figure(f"{name}: close-up, error and truth", 1, 3, height=4.3)
        for ax, title, (alpha, color) in [(axes[0], name, matte), (axes[2], "Truth", self._truth)]:
            draw_picture(ax, composite(Matte(alpha[self.head], color[self.head]), 0.5), title)
        self._draw_error(axes[1], name, self.head, "Alpha − true alpha")
        figure.suptitle(_caption(name, errors), fontsize=11, fontweight="bold")
        return figure

    def errors(self, names: Sequence[str], part: tuple[slice, slice]) -> Figure:
        """A `part` of the photograph, and these rungs' errors in alpha there."""
        description = f"a close-up, and the error in alpha of: {'; '.join(names)}"
        figure, (given, *axes) = new_figure(description, 1, 1 + len(names), height=3.9)
        draw_picture(given, self._image[part], "Photograph")
        for ax, name in zip(axes, names, strict=True):
            self._draw_error(ax, name, part, f"{name}: alpha − true alpha")
        return figure

    def _draw_error(self, ax: Axes, name: str, part: tuple[slice, slice], title: str) -> None:
        error = (self._rungs[name][0].alpha - self._truth.alpha)[part]
        draw_map(ax, error, title, "too clear ← error → too opaque", cmap="RdBu_r", vmin=-1, vmax=1)

    def viewer(self) -> ui.VBox:
        """A slider that climbs the rungs."""
        rung = ui.SelectionSlider(options=list(self._rungs), description="rung")
        rung.layout.width = "480px"
        return live(self.close_up, name=rung)

    def table(self, *others: "Ladder") -> Table:
        """The three errors of every rung so far, and of the rungs of any `others`."""
        rungs = {name: rung for ladder in (self, *others) for name, rung in ladder._rungs.items()}
        columns = zip(*(errors for _, errors in rungs.values()), strict=True)
        return table({"": rungs} | dict(zip(MatteErrors._fields, columns, strict=True)))


def project(pixel: Array, screen: Array, subject: Array) -> Array:
    """How far `pixel` lies along the line from `screen` to `subject`: exercise 16.3."""
    u, v = pixel - screen, subject - screen
    return (u * v).sum(axis=-1) / np.maximum((v * v).sum(axis=-1), 1e-6)


def anatomy(scene: ScreenScene) -> Figure:
    """The photograph, and a tuft of its hair so close that the pixels show."""
    rows, columns = _head(scene.alpha)
    side = (rows.stop - rows.start) // 5
    top, left = rows.start + 3 * side // 2, columns.start + side // 2
    tuft = np.s_[top : top + side, left : left + side]
    description = "a green-screen photograph, a tuft of its hair, and the tuft's true alpha"
    figure, axes = new_figure(description, 1, 3, height=3.3, width_ratios=[4, 3, 3])
    draw_picture(axes[0], scene.image, "Photograph")
    _outline(axes[0], tuft)
    draw_picture(axes[1], scene.image[tuft], "Inside the square")
    draw_picture(axes[2], _gray(scene.alpha[tuft]), "True alpha (white = 1, black = 0)")
    return figure


def greenness_histograms(g: Array) -> Figure:
    """Greenness as a map, and Otsu's split of it before and after negative values become 0."""
    description = "a map of greenness, and its histogram with and without the negative values"
    figure, axes = new_figure(description, 1, 3, height=3.3)
    draw_map(axes[0], g, "Greenness", "g", cmap="PiYG", vmin=-0.6, vmax=0.6)
    for ax, values, title in [(axes[1], g, "g as it is"), (axes[2], g.clip(0), "g, clipped at 0")]:
        t = threshold_otsu(values)
        counts, edges = np.histogram(values, (np.arange(-180, 130, 3) - 0.5) / 255)
        h = Histogram(counts, levels=edges[:-1] / 2 + edges[1:] / 2)
        draw_histogram(ax, h, log=True)
        mark_threshold(ax, t, f"t = {t:.2f}")
        ax.set(title=title, xlabel="greenness g")
    return figure


def step_and_ramp(t: float, nu: float) -> Figure:
    """Alpha against greenness, for a threshold and for a ramp."""
    figure, (ax,) = new_figure("alpha against greenness: a step and a ramp", height=2.6, width=6.5)
    ax.plot([-0.15, t, t, nu + 0.15], [1, 1, 0, 0], "--", color=BLUE, lw=2, label="threshold")
    ax.plot([-0.15, 0, nu, nu + 0.15], [1, 1, 0, 0], color=ORANGE, lw=2.5, label="ramp")
    ax.set_xticks([0, t, nu], ["0", f"t = {t:.2f}", f"ν = {nu:.2f}"])
    ax.set(xlabel="greenness g", ylabel="α", yticks=[0, 0.5, 1])
    ax.legend(frameon=False)
    return figure


def trimap(sure_screen: Array, sure_subject: Array) -> NDArray[np.uint8]:
    """A picture that is black on sure screen, white on sure subject and gray elsewhere."""
    return _gray(np.select([sure_screen, sure_subject], [0, 1], 0.5))


def blend_line(screen: Array, subject: Array, pixel: Array) -> Figure:
    """The blends of two colors in the plane of red and green, and a pixel dropped onto them."""
    description = "the line of blends from the screen's color to the subject's, and one pixel"
    figure, (ax,) = new_figure(description, height=4.2, width=6.5)
    line = subject - screen
    foot = screen + (pixel - screen) @ line / (line @ line) * line
    ax.plot([0.3, 0.9], [0.3, 0.9], ":", color=GRAY)
    ax.text(0.83, 0.79, "g = 0: the ramp\nsays α = 1 here", color="#555555", va="top")
    ax.plot(*np.transpose([screen, subject])[:2], color=INK, lw=1, zorder=1)
    for alpha, name in [(0, "B\n"), (0.25, ""), (0.5, ""), (0.75, ""), (1, "F\n")]:
        color = screen + alpha * line
        ax.scatter(color[0], color[1], s=260, color=color, edgecolors=INK, zorder=2)
        label = f"{name}α = {alpha:g}"
        ax.annotate(label, color[:2], (-10, -10), textcoords="offset points", ha="right", va="top")
    arrow = {"arrowstyle": "->", "color": RED, "lw": 2}
    ax.annotate("", tuple(foot[:2]), tuple(pixel[:2]), arrowprops=arrow)
    ax.scatter(pixel[0], pixel[1], s=160, color=pixel, marker="s", edgecolors=INK, zorder=3)
    ax.annotate("I", tuple(pixel[:2]), (10, 8), textcoords="offset points")
    ax.set(xlabel="red", ylabel="green", xlim=(0.02, 1.08), ylim=(0.27, 0.92), aspect="equal")
    return figure


def over_gray(mattes: Mapping[str, tuple[Array, Array]], part: tuple[slice, slice]) -> Figure:
    """The same part of several results, side by side over mid-gray."""
    figure, axes = new_figure(f"over gray: {'; '.join(mattes)}", 1, len(mattes), height=3.3)
    for ax, (title, (alpha, color)) in zip(axes, mattes.items(), strict=True):
        draw_picture(ax, composite(Matte(alpha[part], color[part]), 0.5), title)
    return figure


def on_background(mattes: Mapping[str, tuple[Array, Array]], background: Array) -> Figure:
    """Several results, each over the same background."""
    return show({title: composite(Matte(*matte), background) for title, matte in mattes.items()})


def kept(image: Array, keep: Array, without: Matte, with_keep: Matte) -> Figure:
    """A photograph with the outline of `keep`, and its alpha without that mask and with it."""
    figure, axes = new_figure(
        "a rough mask, and the alpha without it and with it", 1, 3, height=2.8
    )
    draw_picture(axes[0], image, "Photograph, and keep")
    axes[0].contour(keep, [0.5], colors=INK)
    draw_picture(axes[1], _gray(without.alpha), "Alpha (white = subject)")
    draw_picture(axes[2], _gray(with_keep.alpha), "Alpha with keep")
    return figure


def _head(alpha: Array) -> tuple[slice, slice]:
    """A square about the top of the subject."""
    side = len(alpha) * 2 // 5
    top = max(0, int(np.argmax(alpha.max(axis=1) > 0.2)) - side // 20)
    middle = int(np.nonzero(alpha[top : top + side // 2] > 0.5)[1].mean())
    left = max(0, middle - side // 2)
    return slice(top, top + side), slice(left, left + side)


def _outline(ax: Axes, part: tuple[slice, slice]) -> None:
    rows, columns = part
    size = (columns.stop - columns.start, rows.stop - rows.start)
    ax.add_patch(Rectangle((columns.start, rows.start), *size, fill=False, ec="white", lw=1))


def _gray(alpha: Array) -> NDArray[np.uint8]:
    return np.rint(255 * alpha).astype(np.uint8)


def _caption(name: str, errors: MatteErrors) -> str:
    figures = ", ".join(f"{kind} {error:.3f}" for kind, error in errors._asdict().items())
    return f"{name}.  Errors: {figures}"
