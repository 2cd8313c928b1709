"""Figures for lab 1."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.course.nuclei.figures import outlines
from umbral.teaching.drawing.parts import draw_map, draw_picture
from umbral.teaching.drawing.style import CURVES, Figure, new_figure

__all__ = ["outlines", "size_and_shape", "watershed_steps"]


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
