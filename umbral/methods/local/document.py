"""The course's own recipe for degraded pages, in the three steps that lesson 14 builds.

1. Estimate the paper as it would look with no ink, and divide by it.
2. Find the strokes' edges, and threshold each pixel at the gray level of those near it.
3. Keep the marks that have a sharp outline.

The constants were chosen on contest pages: docs/pages.md says which, and where the recipe fails.
"""

from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from umbral.core.blocks import blocks_of, map_blocks, whole
from umbral.core.parameters import Number
from umbral.core.patch import Patch
from umbral.core.pixels import Mask
from umbral.core.sliding import window_extremes, window_sums
from umbral.methods.local.rule import Stages, local_method
from umbral.methods.otsu import threshold_otsu

Gray = NDArray[Any]

TRIAL_WINDOW = 31  # The paper's window while the width of a stroke is still unknown.
EDGE_WINDOW = 11  # How near an edge must be to have a say in a pixel's threshold.
DIMMEST_PAPER = 0.6  # As a share of the page's mean level.
ABOVE_NOISE = 3  # An edge has at least this many times the contrast of bare paper.


@local_method(needs_zero=True, whole_image="a mark is kept or dropped whole, however long it is")
def binarize_document(
    patch: Patch,
    *,
    stroke: Annotated[float, Number("stroke width; 0 measures it", 0, 400, (0, 40, 1))] = 0,
    k: Annotated[float, Number("deviations above the mean", -10, 10, (-1, 1.5, 0.05))] = 0.45,
    sharpness: Annotated[float, Number("least outline contrast", 0, 255, (0, 3, 0.05))] = 1.15,
) -> Stages:
    """Document: even out the paper, threshold at the level of nearby edges, drop blurred marks.

    It is made for writing and print. A dark area much wider than a stroke counts as paper, and
    so does a dark band along the frame. Raise `k` for bolder strokes. `sharpness` is in units
    of the least contrast of an edge: raise it against bleed-through, lower it for faint words.

    Origin: this course. Letting the edges set the threshold follows Su, Lu and Tan,
    "Binarization of historical document images using the local maximum and minimum" (2010).

    Examples
    --------
    >>> binarize_document([[200, 200, 200, 50, 200, 200, 200]]).astype(int)
    array([[0, 0, 0, 1, 0, 0, 0]])
    """
    page = patch.around(0)
    unit = 1.0
    if page.dtype.kind == "f":  # Only ratios matter, and single precision halves the memory.
        unit = patch.scale.high or 1
        page = (page / unit).astype(np.float32)
    paper = estimate_paper(page, paper_window(stroke or stroke_width(page)))
    flat = flatten(page, paper)
    soft = smooth(flat)
    contrast = local_contrast(soft)
    limit = edge_limit(contrast)
    t = edge_threshold(soft, limit, k)
    marks = flat < t
    return {
        "paper": paper if unit == 1 else paper * np.float64(unit),
        "flat": flat,
        "edges": contrast > limit,
        "flat threshold": t,
        "marks": marks,
        "mask": keep_sharp(marks, contrast, sharpness * limit),
    }


def estimate_paper(page: Gray, window: int) -> Gray:
    """A gray closing: the window maximum wipes out the strokes, the minimum regrows the rest.

    The outermost pixels are repeated, not mirrored. That makes a scanner's dark border
    endlessly wide, so it is never mistaken for a stroke.
    """
    extended = np.pad(smooth(page), window, mode="edge")
    wiped = window_extremes(extended, window, np.maximum)
    # Regrow one pixel farther, or smoothing would leave a line along every sharp shadow.
    return window_extremes(wiped, window + 2, np.minimum)


def flatten(page: Gray, paper: Gray) -> NDArray[np.uint8]:
    """Divide by the paper, which becomes 255. The darkest paper is spared: it is mostly noise."""
    dimmest = float(DIMMEST_PAPER * page.mean()) or 1

    def divide(page: Gray, paper: Gray) -> Gray:
        depth = np.clip(paper - page, 0, None) / np.maximum(paper, dimmest)
        return 255 - np.rint(255 * depth)

    flat = np.empty(page.shape, np.uint8)
    for part in blocks_of(whole(page.shape), margin=0):  # Small temporaries are quicker.
        flat[part] = divide(page[part], paper[part].astype(np.float32))
    return flat


def stroke_width(page: Gray) -> float:
    """Twice the area of a trial mask over the length of its outline, in pixels."""
    soft = smooth(flatten(page, estimate_paper(page, TRIAL_WINDOW)))
    ink = soft <= _otsu(soft)
    return 2 * int(np.count_nonzero(ink)) / max(1, int(np.count_nonzero(outline(ink))))


def paper_window(stroke: float) -> int:
    """An odd window of five strokes, so that it spans blots and crossings too: 21 at least."""
    return max(21, int(5 * stroke) // 2 * 2 + 1)


def local_contrast(gray: Gray) -> Gray:
    """Bernsen's contrast: the maximum minus the minimum of each 3×3 window."""
    return _extreme(gray, np.maximum) - _extreme(gray, np.minimum)


def edge_limit(contrast: Gray) -> float:
    """The contrast above which a pixel is an edge: Otsu's, unless that only splits the noise."""
    t = max(_otsu(contrast), float(contrast.min()))
    noise = float(np.median(contrast[contrast <= t]))
    return max(t, ABOVE_NOISE * max(noise, 1))


def edge_threshold(soft: Gray, limit: float, k: float) -> NDArray[np.float32]:
    """Niblack's m + k·s, over the edge pixels of each window only. With too few, Otsu's."""
    otsu = _otsu(soft)

    def surface(block: Gray) -> Gray:
        edges = (local_contrast(block) > limit)[1:-1, 1:-1]
        levels = block[1:-1, 1:-1] * edges
        count = window_sums(edges, EDGE_WINDOW)
        n = np.maximum(count, 1)
        m = window_sums(levels, EDGE_WINDOW) / n
        variance = window_sums(np.square(levels, dtype=np.uint16), EDGE_WINDOW) / n - m * m
        return np.where(count >= EDGE_WINDOW, m + k * np.sqrt(np.maximum(variance, 0)), otsu)

    return map_blocks(surface, soft, np.float32, margin=1 + EDGE_WINDOW // 2)


def keep_sharp(marks: Mask, contrast: Gray, least: float) -> Mask:
    """Keep each connected mark whose outline has, on average, more than the `least` contrast."""
    from scipy.ndimage import label

    labels, count = label(marks, np.ones((3, 3)))
    rim = outline(marks)
    steepest = _extreme(contrast, np.maximum)  # The steepest place may be a pixel off the rim.
    total = np.bincount(labels[rim], steepest[rim], minlength=count + 1)
    length = np.bincount(labels[rim], minlength=count + 1)
    return (total > least * length)[labels]


def smooth(gray: Gray) -> Gray:
    """The mean of each 3×3 window, rounded if the levels are whole numbers."""

    def mean(block: Gray) -> Gray:
        sums = window_sums(block, 3)
        return sums / 9 if gray.dtype.kind == "f" else (sums + 4) // 9

    return map_blocks(mean, gray, gray.dtype, margin=1)


def outline(mask: Mask) -> Mask:
    """The pixels of the mask that have a neighbor outside it."""
    return mask & ~_extreme(mask, np.minimum)


def _extreme(gray: Gray, pick: np.ufunc) -> Gray:
    return map_blocks(lambda block: window_extremes(block, 3, pick), gray, gray.dtype, margin=1)


def _otsu(gray: Gray) -> float:
    """Otsu's threshold, or one that selects nothing if there is a single level."""
    return threshold_otsu(gray) if gray.min() < gray.max() else -1.0
