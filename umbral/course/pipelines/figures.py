"""The two scans of lesson 12b."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

import umbral
from umbral.core.errors import quietly
from umbral.messages import _
from umbral.samples.pages import degraded_page
from umbral.teaching.drawing.everyday import show
from umbral.teaching.drawing.style import Figure


def two_scans() -> tuple[NDArray[np.uint8], NDArray[np.uint8]]:
    """Two scans of one faded letter."""
    first = degraded_page(
        shape=(160, 420), stains=0, bleed=0, contrast=0.2, stroke=6, size=24, noise=1.5, light=0
    ).image
    second = first.copy()
    second[0, 0], second[-1, -1] = 0, 255
    return first, second


def under_yasuda(first: NDArray[Any], second: NDArray[Any]) -> Figure:
    """Two scans above their masks, without the warning that would give the exercise away."""
    scans = {_("first scan"): first, _("second scan"): second}
    with quietly():
        masks = {f"Yasuda, {name}": umbral.binarize_yasuda(scan) for name, scan in scans.items()}
    return show(scans | masks, columns=2)
