"""The test pictures and figures of lesson 13."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.colors import to_rgb

from umbral.methods.catalog import METHODS
from umbral.samples import cloudy_scene, degraded_page
from umbral.teaching.drawing.style import BLUE, INK, ORANGE, Figure, new_figure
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


def small_page() -> Case:
    """The page on which the lesson tries the scores."""
    return degraded_page(3, shape=(200, 330), light=0.3, stains=0.2)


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
        best = round(100 * values[:, column].max()) - round(100 * value) <= 2
        text = f"★ {value:.2f}" if best else f"{value:.2f}"
        color = "white" if value > 0.76 else INK
        ax.text(column, row, text, ha="center", va="center", color=color, fontsize=9)
    ax.axhline(sum(not METHODS[name].is_local for name in names) - 0.5, color=INK, lw=2)
    ax.axvline(len(f) - 0.5, color="white", lw=5)
    ax.set_xticks(range(len(f) + 1), [*f, "mean"])
    ax.set_yticks(range(len(names)), names)
    ax.xaxis.tick_top()
    ax.set(
        xlabel="★ = within 0.02 of the best in its column",
        ylabel="local methods (below), global methods (above)",
    )
    ax.spines[:].set_visible(False)
    figure.colorbar(shades, label="mean F-measure", shrink=0.4, extend="min")
    return figure


def drd_charges() -> Figure:
    """The 5×5 weights around three false alarms. The neighbors that clash are the paper."""
    y, x = np.mgrid[-2:3, -2:3]
    weights = 1 / np.where((y == 0) & (x == 0), np.inf, np.hypot(y, x))
    weights /= weights.sum()
    inks = {
        "a speck on open paper": x > 2,
        "a bump on a stroke": x < 0,
        "a filled notch": (x < 0) | (y != 0) & (x < 2),
    }
    figure, axes = new_figure("what DRD charges for three false alarms", 1, 3, height=3.7)
    for ax, (title, ink) in zip(axes, inks.items(), strict=True):
        colors = np.where(ink[..., None], to_rgb(INK), 1.0)
        colors[2, 2] = to_rgb(ORANGE)
        ax.imshow(colors)
        for row, column in np.argwhere(~ink & (weights > 0)):
            ax.text(column, row, f"{weights[row, column]:.3f}", ha="center", va="center", size=9)
        ax.set(title=title, xticks=[], yticks=[], xlabel=f"charge: {weights[~ink].sum():.2f}")
        ax.spines[:].set_visible(True)
    return figure


def spread(f: Mapping[str, Sequence[float]]) -> Figure:
    """Each method's F on every page, and its gain on the same page over the first method."""
    figure, axes = new_figure(
        "each method's F-measure page by page, and its gain", 1, 2, height=3, sharey=True
    )
    first, values = next(iter(f)), np.array(list(f.values()))
    for ax, rows in zip(axes, [values, values - values[0]], strict=True):
        for place, row in enumerate(rows):
            (dots,) = ax.plot(row, np.full(len(row), place), "o", color=BLUE, alpha=0.45)
            (bar,) = ax.plot(row.mean(), place, "|", color=INK, ms=22, mew=2.5)
    axes[0].set(xlabel="F-measure", ylim=(len(f) - 0.5, -0.5))
    axes[0].set_yticks(range(len(f)), list(f))
    axes[1].axvline(0, color=INK, lw=0.6)
    axes[1].set(xlabel=f"F minus {first}'s F on the same page")
    figure.legend([dots, bar], ["one page", "mean"], loc="outside lower center", ncols=2)
    return figure
