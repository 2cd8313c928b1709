"""The test pictures and figures of lesson 13."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from umbral.core.pixels import Mask
from umbral.methods.catalog import METHODS
from umbral.samples import cloudy_scene, degraded_page
from umbral.scores import score
from umbral.teaching.draw import draw_picture
from umbral.teaching.ranking import Case
from umbral.teaching.style import BLUE, GRAY, INK, ORANGE, WIDTH, Figure, new_figure

_VERDICTS = {"rejected": "#FFFFFF", "missed": BLUE, "false alarm": ORANGE, "hit": INK}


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


def draw_mistakes(ax: Axes, mask: Mask, truth: Mask, title: str) -> None:
    """Color each pixel by whether the mask is right about it, and if not, in which way."""
    palette = np.array([list(bytes.fromhex(color[1:])) for color in _VERDICTS.values()], np.uint8)
    draw_picture(ax, palette[2 * mask + truth], title)


def mistakes(masks: Mapping[str, Mask], truth: Mask) -> Figure:
    """Show where each mask goes wrong, under its precision, recall and F-measure."""
    panel = min(WIDTH / len(masks), 6)
    figure, axes = new_figure(
        f"hits, false alarms and misses of: {'; '.join(masks)}",
        1,
        len(masks),
        height=panel * truth.shape[0] / truth.shape[1] + 1.1,
        width=panel * len(masks),
    )
    for ax, (title, mask) in zip(axes, masks.items(), strict=True):
        s = score(mask, truth)
        facts = f"P = {s.precision:.2f}, R = {s.recall:.2f}, F = {s.f_measure:.3f}"
        draw_mistakes(ax, mask, truth, f"{title}\n{facts}")
    keys = [Patch(fc=color, ec=GRAY, label=name) for name, color in reversed(_VERDICTS.items())]
    figure.set_layout_engine("constrained", h_pad=0.1)
    figure.legend(handles=keys, loc="outside lower center", ncols=4, frameon=False)
    return figure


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
    ax.axhline(sum(not METHODS[name].is_local for name in names) - 0.5, color="white", lw=5)
    ax.axvline(len(f) - 0.5, color="white", lw=5)
    ax.set_xticks(range(len(f) + 1), [*f, "mean"])
    ax.set_yticks(range(len(names)), names)
    ax.xaxis.tick_top()
    ax.set(xlabel="★ = best in its column", ylabel="local methods (below), global methods (above)")
    ax.spines[:].set_visible(False)
    figure.colorbar(shades, label="mean F-measure", shrink=0.4, extend="min")
    return figure
