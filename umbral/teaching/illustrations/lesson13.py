"""The test pictures and figures of lesson 13."""

from collections.abc import Mapping

import numpy as np

from umbral.methods.catalog import METHODS
from umbral.samples import cloudy_scene, degraded_page
from umbral.teaching.drawing.style import INK, Figure, new_figure
from umbral.teaching.ranking.scoreboard import Case


def eight_kinds(seeds: range = range(3)) -> dict[str, list[Case]]:
    """Eight kinds of picture, each with one difficulty, and one (image, truth) pair a seed."""

    def pages(**trouble: float) -> list[Case]:
        settings = {"light": 0, "stains": 0, "bleed": 0, "blur": 0.5} | trouble
        return [degraded_page(seed, shape=(180, 240), **settings) for seed in seeds]

    return {
        "clean": pages(),
        "shadow": pages(light=0.8),
        "stained": pages(stains=0.6, bleed=0.4),
        "faint": pages(contrast=0.2, light=0.25),
        "thick": pages(size=55, stroke=22, light=0.6),
        "discs": [cloudy_scene(seed) for seed in seeds],
        "specks": [_spots(seed, count=12, radius=2.5) for seed in seeds],
        "boulder": [_spots(seed, count=1, radius=70) for seed in seeds],
    }


def _spots(seed: int, count: int, radius: float) -> Case:
    """Dark round spots on a noisy background, in even light."""
    random = np.random.RandomState(seed)
    y, x = np.ogrid[:180, :240]
    centers = random.uniform(radius + 5, np.array([180, 240]) - radius - 5, (count, 2))
    truth = np.any([np.hypot(y - row, x - column) <= radius for row, column in centers], axis=0)
    image = np.where(truth, 90, 170) + random.normal(0, 12, truth.shape)
    return np.clip(np.rint(image), 0, 255).astype(np.uint8), truth


def assorted_page(seed: int) -> Case:
    """A page from a mixed archive: the seed also chooses its ink, pen, bleed-through and noise."""
    contrast, bleed, stroke, noise = np.random.RandomState(seed).uniform(
        [0.3, 0, 2.5, 2], [0.8, 0.6, 6, 10]
    )
    return degraded_page(
        seed, shape=(160, 240), contrast=contrast, bleed=bleed, stroke=stroke, noise=noise
    )


def league(f: Mapping[str, Mapping[str, float]]) -> Figure:
    """A shaded table of ``f[kind][method]``: global methods, then local ones, each best first."""
    overall = {name: np.mean([f[kind][name] for kind in f]) for name in next(iter(f.values()))}
    names = sorted(overall, key=lambda name: (METHODS[name].is_local, -overall[name]))
    values = np.array([[*(f[kind][name] for kind in f), overall[name]] for name in names])
    figure, (ax,) = new_figure(
        "the mean F-measure of each method on each kind of picture",
        height=0.26 * len(names) + 1,
        width=9,
    )
    shades = ax.imshow(values, cmap="Blues", vmin=0.4, vmax=1.0, aspect="auto")
    for (row, column), value in np.ndenumerate(values):
        best = f"{value:.2f}" == f"{values[:, column].max():.2f}"
        text = f"★ {value:.2f}" if best else f"{value:.2f}"
        color = "white" if value > 0.76 else INK
        ax.text(column, row, text, ha="center", va="center", color=color, fontsize=9)
    ax.axhline(sum(not METHODS[name].is_local for name in names) - 0.5, color=INK, lw=2)
    ax.axvline(len(f) - 0.5, color="white", lw=5)
    ax.set_xticks(range(len(f) + 1), [*f, "mean"])
    ax.set_yticks(range(len(names)), names)
    ax.xaxis.tick_top()
    ax.set(xlabel="★ = best in its column", ylabel="local methods (below), global methods (above)")
    ax.spines[:].set_visible(False)
    figure.colorbar(shades, label="mean F-measure", shrink=0.4, extend="min")
    return figure
