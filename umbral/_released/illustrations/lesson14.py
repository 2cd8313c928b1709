"""Figures of lesson 14."""

from collections.abc import Mapping

import numpy as np
from scipy import ndimage

from umbral.core.counting import histogram
from umbral.core.pixels import Pixels
from umbral.methods.otsu import threshold_otsu
from umbral.samples.pages import Page, degraded_page
from umbral.teaching.drawing.parts import draw_histogram, draw_picture
from umbral.teaching.drawing.style import BLUE, GRAY, INK, SKY, THRESHOLD, Figure, new_figure


def broad_pages(seeds: range = range(3)) -> list[Page]:
    """Badly stained pages in deep shadow, written with a broad pen."""
    damage = {"light": 0.7, "stains": 0.5, "bleed": 0, "size": 60, "stroke": 26}
    return [degraded_page(seed, shape=(300, 450), **damage) for seed in seeds]


def office_page() -> Page:
    """A clean page with a black bar at the top, and its last lines in gray ink."""
    ink = degraded_page(7, shape=(260, 420), size=15, stroke=3).truth
    marks, _ = ndimage.label(ink, np.ones((3, 3)))
    strength = np.zeros(ink.shape)
    for number, (rows, _) in enumerate(ndimage.find_objects(marks), 1):
        if rows.start > 75:
            strength[marks == number] = 0.3 if rows.start + rows.stop > 2 * 190 else 0.85
    strength[15:65, 20:400] = 0.85
    page = 235 * ndimage.gaussian_filter(1 - strength, 0.5)
    page += np.random.RandomState(0).normal(0, 2, page.shape)
    return Page(np.clip(np.rint(page), 0, 255).astype(np.uint8), strength > 0)


def along_row(image: Pixels, row: int, curves: Mapping[str, Pixels]) -> Figure:
    """Show a strip of the picture, and below it the levels of two arrays along one row."""
    figure, (strip, ax) = new_figure(
        f"{', '.join(curves)} along row {row}", 2, height=4.2, height_ratios=[1, 2.4], sharex=True
    )
    strip.imshow(image, cmap="gray", vmin=0, vmax=255, aspect="auto")
    strip.axhline(row, color=SKY, lw=1.2)
    strip.set(ylim=(row + 28, row - 28), ylabel="row")
    looks = [(INK, 0.9), (THRESHOLD, 2)]
    for (name, values), (color, width) in zip(curves.items(), looks, strict=True):
        ax.plot(values[row], color=color, lw=width, label=name)
    ax.set(xlabel=f"column, along row {row} (the pale blue line)", ylabel="gray level")
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return figure


def edges(contrast: Pixels, limit: float) -> Figure:
    """The contrast as a picture, its histogram, and the pixels above the limit."""
    figure, axes = new_figure("local contrast, its histogram and the edges", 1, 3, height=2.6)
    draw_picture(axes[0], np.uint8(255 * (contrast / contrast.max())), "contrast (bright = high)")
    draw_histogram(axes[1], histogram(contrast), limit)
    axes[1].set(xlabel="contrast", xlim=(0, contrast.max()))
    draw_picture(axes[2], contrast > limit, "above the limit")
    axes[2].set_xlabel("black = edge")
    return figure


def before_and_after(page: Pixels, flat: Pixels) -> Figure:
    """Two pictures, each above its histogram and Otsu's threshold."""
    figure, axes = new_figure(
        "the page and the flat page, with their histograms", 2, 2, height=5, height_ratios=[3, 2]
    )
    for i, (title, image) in enumerate({"page": page, "flat page": flat}.items()):
        h = histogram(image)
        draw_picture(axes[i], image, title)
        draw_histogram(axes[2 + i], h, threshold_otsu(h))
        axes[2 + i].set_ylim(0, 1.1 * h.counts[:255].max())
    return figure


def staircase(f: Mapping[str, float], rivals: Mapping[str, float]) -> Figure:
    """The F-measure after each step of the recipe, above that of some other methods."""
    bars = {**f, **rivals}
    figure, (ax,) = new_figure("the F-measure after each step", height=2.8, width=7.5)
    colors = [BLUE] * len(f) + [GRAY] * len(rivals)
    ax.bar_label(ax.barh(list(bars), list(bars.values()), color=colors), fmt="%.3f", padding=3)
    ax.set(xlabel="F-measure", xlim=(0, 1.05))
    ax.invert_yaxis()
    return figure
