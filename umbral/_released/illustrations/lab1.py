"""Figures for lab 1."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from skimage.segmentation import find_boundaries

from umbral.teaching.drawing.parts import draw_map, draw_picture
from umbral.teaching.drawing.style import CURVES, WIDTH, Figure, new_figure

_OUTLINE = (240, 228, 66)  # Okabe and Ito's yellow, which shows on black and on gray.


def outlines(
    pictures: Mapping[str, NDArray[Any]], labels: Mapping[str, NDArray[Any]] | None = None
) -> Figure:
    """Pictures, brightened to be seen, with the outline of each object that `labels` gives them."""
    columns = 2 if len(pictures) == 4 else min(len(pictures), 3)
    rows, panel = math.ceil(len(pictures) / columns), min(WIDTH / columns, 4.4)
    tallness = max(image.shape[0] / image.shape[1] for image in pictures.values())
    figure, axes = new_figure(
        "; ".join(pictures),
        rows,
        columns,
        height=rows * (panel * tallness + 0.4),
        width=columns * panel,
    )
    for ax, (name, image) in zip(axes, pictures.items(), strict=False):
        gray = np.interp(image, np.percentile(image, [0.1, 99.5]), [0, 1]) ** 0.7
        shown = np.repeat((255 * gray).astype(np.uint8)[..., None], 3, axis=2)
        if labels is not None:
            mode = "thick" if max(image.shape) > 400 else "inner"
            shown[find_boundaries(np.asarray(labels[name]).astype(int), mode=mode)] = _OUTLINE
        draw_picture(ax, shown, name)
    for ax in axes[len(pictures) :]:
        ax.remove()
    return figure


def watershed_steps(
    mask: NDArray[np.bool_], distance: NDArray[Any], seeds: NDArray[Any], labels: NDArray[Any]
) -> Figure:
    """A clump, its distance map with the seeds, and the parts that grow from them."""
    figure, (left, middle, right) = new_figure("the steps of a watershed", 1, 3, height=3)
    draw_picture(left, mask, "mask")
    draw_map(middle, distance, "distance, and seeds", "pixels to the background", cmap="cividis")
    middle.plot(*np.nonzero(seeds)[::-1], "kx")
    draw_picture(right, np.array([255, 70, 170], np.uint8)[labels], "labels: one gray each")
    return figure


def size_and_shape(groups: Mapping[str, Sequence[Any]]) -> Figure:
    """One mark for each of scikit-image's regions: its solidity against its area."""
    figure, (ax,) = new_figure("solidity against area", height=3.2, width=7.5)
    for (name, regions), color, marker in zip(groups.items(), CURVES, "o^sv", strict=False):
        areas, solidities = [r.area for r in regions], [r.solidity for r in regions]
        ax.scatter(areas, solidities, color=color, marker=marker, label=name, alpha=0.8)
    ax.set(xlabel="area (µm²)", ylabel="solidity")
    figure.legend(loc="outside right upper", frameon=False)
    return figure
