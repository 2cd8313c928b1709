"""Figures for lab 1."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray
from skimage.segmentation import find_boundaries

from umbral.teaching.drawing.parts import draw_picture
from umbral.teaching.drawing.style import WIDTH, Figure, new_figure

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
