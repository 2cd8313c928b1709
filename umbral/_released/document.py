"""The steps of an earlier document recipe that released editions of lesson 14 call."""

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import map_blocks
from umbral.core.pixels import Mask
from umbral.core.windows import window_sums
from umbral.methods.local.document import depth_below, estimate_paper
from umbral.methods.local.page_filters import (
    Gray,
    highest,
    lowest,
    otsu,
    outline,
    outline_means,
    smooth,
)

EDGE_WINDOW = 11  # How near an edge must be to have a say in a pixel's threshold.


def stroke_width(page: Gray) -> float:
    """Twice the area of a trial mask over the length of its outline, in pixels."""
    soft = smooth(depth_below(estimate_paper(page, 31), page))
    ink = soft > otsu(soft)
    return 2 * int(np.count_nonzero(ink)) / max(1, int(np.count_nonzero(outline(ink))))


def edge_threshold(soft: Gray, limit: float, k: float) -> NDArray[np.float32]:
    """Niblack's m + k·s, over the edge pixels of each window only. With too few, Otsu's."""
    fallback = otsu(soft) if soft.min() < soft.max() else -1.0

    def surface(block: Gray) -> Gray:
        edges = (highest(block) - lowest(block) > limit)[1:-1, 1:-1]
        levels = block[1:-1, 1:-1] * edges
        count = window_sums(edges, EDGE_WINDOW)
        n = np.maximum(count, 1)
        m = window_sums(levels, EDGE_WINDOW) / n
        variance = window_sums(np.square(levels, dtype=np.uint16), EDGE_WINDOW) / n - m * m
        return np.where(count >= EDGE_WINDOW, m + k * np.sqrt(np.maximum(variance, 0)), fallback)

    return map_blocks(surface, soft, np.float32, margin=1 + EDGE_WINDOW // 2)


def keep_sharp(marks: Mask, contrast: Gray, least: float) -> Mask:
    """Keep each connected mark whose outline has, on average, more than the `least` contrast."""
    labels, length, (mean,) = outline_means(marks, highest(contrast))
    return ((mean > least) & (length > 0))[labels]
