"""The small filters in which the document recipe is written. Borders are mirrored."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import map_blocks
from umbral.core.pixels import Mask
from umbral.core.windows import window_extremes, window_sums

Gray = NDArray[Any]


def smooth(gray: Gray) -> Gray:
    """The mean of each 3×3 window, rounded if the levels are whole numbers."""

    def mean(block: Gray) -> Gray:
        sums = window_sums(block, 3)
        return sums / 9 if gray.dtype.kind == "f" else (sums + 4) // 9

    return map_blocks(mean, gray, gray.dtype, margin=1)


def highest(gray: Gray, window: int = 3) -> Gray:
    """The maximum of each window. It grows a mask."""
    return _extreme(gray, window, np.maximum)


def local_contrast(gray: Gray) -> Gray:
    """Bernsen's contrast: the maximum minus the minimum of each 3×3 window."""
    return highest(gray) - _extreme(gray, 3, np.minimum)


def outline(mask: Mask) -> Mask:
    """The pixels of the mask that have a neighbor outside it."""
    return mask & ~_extreme(mask, 3, np.minimum)


def label_marks(mask: Mask) -> tuple[NDArray[np.int32], int]:
    """Number the marks from 1, and count them. Pixels join at a side or a corner."""
    from scipy.ndimage import label

    return label(mask, np.ones((3, 3)))


def keep_touching(marks: Mask, sure: Mask) -> Mask:
    """Keep each mark that holds a `sure` pixel."""
    labels, count = label_marks(marks)
    return (np.bincount(labels[marks & sure], minlength=count + 1) > 0)[labels]


def _extreme(gray: Gray, window: int, pick: np.ufunc) -> Gray:
    return map_blocks(
        lambda block: window_extremes(block, window, pick), gray, gray.dtype, margin=window // 2
    )
