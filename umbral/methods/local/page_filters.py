"""The small filters in which the document recipe is written. Borders are mirrored."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import blocks_of, map_blocks, whole
from umbral.core.counting import histogram
from umbral.core.pixels import Mask
from umbral.core.windows import window_extremes, window_sums
from umbral.methods.otsu import threshold_otsu

Gray = NDArray[Any]

NEAR = 5  # The window in which a pixel on an outline finds the depth of its stroke.


def odd(width: float) -> int:
    """The odd window nearest to `width`."""
    return int(width) // 2 * 2 + 1


def above(gray: Gray, floor: Gray) -> Gray:
    """How far each pixel is above the floor, or 0."""
    return np.maximum(gray, floor) - floor


def smooth(gray: Gray) -> Gray:
    """The mean of each 3×3 window, rounded if the levels are whole numbers."""

    def mean(block: Gray) -> Gray:
        sums = window_sums(block, 3)
        return sums / 9 if gray.dtype.kind == "f" else (sums + 4) // 9

    return map_blocks(mean, gray, gray.dtype, margin=1)


def highest(gray: Gray, window: int = 3) -> Gray:
    """The maximum of each window. It grows a mask."""
    return _extreme(gray, window, np.maximum)


def lowest(gray: Gray, window: int = 3) -> Gray:
    """The minimum of each window. It shrinks a mask."""
    return _extreme(gray, window, np.minimum)


def steepness(gray: Gray) -> Gray:
    """The highest contrast (maximum minus minimum) of the 3×3 windows that hold each pixel."""
    return highest(highest(gray) - lowest(gray))


def outline(mask: Mask) -> Mask:
    """The pixels of the mask that have a neighbor outside it."""
    return mask & ~lowest(mask)


def label_marks(mask: Mask) -> tuple[NDArray[np.int32], int]:
    """Number the marks from 1, and count them. Pixels join at a side or a corner."""
    from scipy.ndimage import label

    return label(mask, np.ones((3, 3)))


def outline_means(marks: Mask, *pictures: Gray) -> tuple[NDArray[np.int32], Gray, list[Gray]]:
    """Label the marks. Give each label's length of outline, and each picture's mean along it."""
    rim = outline(marks)
    labels, count = label_marks(marks)
    sums = np.zeros((1 + len(pictures), count + 1))
    for part in blocks_of(whole(marks.shape), margin=0):
        on = np.nonzero(rim[part])
        owner = labels[part][on]
        for total, values in zip(sums, [1.0, *(p[part][on] for p in pictures)], strict=True):
            np.add.at(total, owner, np.asarray(values, np.float64))
    return labels, sums[0], list(sums[1:] / np.maximum(sums[0], 1))


def otsu(levels: Gray) -> float:
    """Otsu's threshold of some bytes, or their highest if there is nothing to split."""
    top = levels.max(initial=0)
    return threshold_otsu(histogram(levels)) if levels.min(initial=top) < top else float(top)


def percentile(levels: Gray, percent: float) -> int:
    """The lowest level that `percent` of some bytes do not exceed."""
    if not levels.size:
        return 0
    h = histogram(levels)
    return int(h.levels[np.searchsorted(h.counts.cumsum(), levels.size * percent / 100)])


def _extreme(gray: Gray, window: int, pick: np.ufunc) -> Gray:
    return map_blocks(
        lambda block: window_extremes(block, window, pick), gray, gray.dtype, margin=window // 2
    )
