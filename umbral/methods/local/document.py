"""The course's own recipe for degraded pages, in the three steps that lesson 14 builds.

1. Estimate the paper as it would look with no ink, and divide by it.
2. Find the strokes' edges, and threshold each pixel at the gray level of those near it.
3. Keep the marks that have a sharp outline.

Those steps expect thin strokes of one ink. `crisp_marks` adds the solid areas and the faint marks.
The constants were chosen on contest pages: docs/pages.md says which, and where the recipe fails.
"""

from typing import Annotated, Any

import numpy as np
from numpy.typing import NDArray

from umbral._engine.blocks import blocks_of, map_blocks, whole
from umbral.core.counting import histogram
from umbral.core.parameters import Number
from umbral.core.patch import as_patch
from umbral.core.pixels import Image, Mask
from umbral.core.windows import window_extremes, window_sums
from umbral.messages import N_
from umbral.methods.decorators import local_method
from umbral.methods.local.crisp_marks import find_faint, find_solids
from umbral.methods.local.page_filters import (
    Gray,
    highest,
    keep_touching,
    label_marks,
    local_contrast,
    outline,
    smooth,
)
from umbral.methods.otsu import threshold_otsu

TRIAL_WINDOW = 31  # The paper's window while the width of a stroke is still unknown.
EDGE_WINDOW = 11  # How near an edge must be to have a say in a pixel's threshold.
DIMMEST_PAPER = 0.6  # As a share of the page's mean level.
BACKDROP = 0.3  # Darker than this share of the brightest paper, it may not be paper at all.
ABOVE_NOISE = 3  # An edge has at least this many times the contrast of bare paper.
ABOVE_GRAIN = 5  # A mark is deeper than this many times the median depth of bare paper.
SURELY_INK = 120  # However coarse the paper, a sharp mark as deep as this is not its grain.


@local_method(
    needs_zero=True,
    sees_holes=False,
    whole_image=N_("A connected component is kept or dropped whole, however long it is."),
)
def binarize_document(
    image: Image,
    *,
    stroke: Annotated[float, Number("stroke width; 0 measures it", 0, 400, (0, 40, 1))] = 0,
    k: Annotated[float, Number("deviations above the mean", -10, 10, (-1, 1.5, 0.05))] = 0.45,
    sharpness: Annotated[float, Number("least outline contrast", 0, 255, (0, 3, 0.05))] = 1.15,
    faintest: Annotated[float, Number("least depth above the grain", 0, 255, (0, 120, 5))] = 15,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Document: even out the paper, threshold at the level of nearby edges, drop blurred marks.

    It is made for writing and print, old or new. Dots, gray ink and solid areas are kept if
    their outlines are crisp; a plain dark band along the frame counts as paper. Raise `k` for
    bolder strokes. `sharpness` is in units of the least contrast of an edge: raise it against
    bleed-through. `faintest` is in levels of the evened page, whose paper is 255: raise it
    against specks and ruled lines.

    Origin: this course. Letting the edges set the threshold follows Su, Lu and Tan,
    "Binarization of historical document images using the local maximum and minimum" (2010).

    Examples
    --------
    >>> binarize_document([[200, 200, 200, 50, 200, 200, 200]]).astype(int)
    array([[0, 0, 0, 1, 0, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    page = patch.around(0)
    unit = 1.0
    if page.dtype.kind == "f":  # Only ratios matter, and single precision halves the memory.
        unit = patch.scale.high or 1
        page = (page / unit).astype(np.float32)
    paper = estimate_paper(page, paper_window(stroke or stroke_width(page)))
    flat = flatten(page, paper)
    solids = find_solids(page, paper)
    settled = highest(solids, 5)
    settled |= find_backdrop(flat, (paper < BACKDROP * paper.max()) & ~settled, faintest)
    flat[settled] = 255  # They would only mislead the other steps.
    soft = smooth(flat)
    contrast = local_contrast(soft)
    limit = edge_limit(contrast if settled.all() else contrast[~settled])
    t = edge_threshold(soft, limit, k)
    depth = 255 - flat
    # Beside a hairline the edges are so pale that their threshold would take in the paper too.
    ends_at = float(np.clip(0.51 - 0.2 * k, 0.1, 0.9))  # A share of the stroke's depth.
    least = (0.8 * ends_at * np.arange(256)).astype(np.uint8)  # For each depth of a stroke.
    marks = (flat < t) & (depth > least[highest(depth, 5)])
    sharp = keep_sharp(marks, contrast, sharpness * limit)
    grain = grain_depth(depth, sharp | solids)
    floor = least_depth(grain, paper, faintest)
    sharp = keep_touching(sharp, depth > np.minimum(floor, max(SURELY_INK, int(faintest))))
    stages = {
        "paper": paper if unit == 1 else paper * np.float64(unit),
        "flat": flat,
        "edges": contrast > limit,
        "flat threshold": t,
        "marks": marks,
        "sharp": sharp,
        "mask": sharp | solids | find_faint(depth, sharp, grain, floor, ends_at),
    }
    patch.record(**stages)
    return np.asarray(stages["mask"], bool)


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


def find_backdrop(flat: Gray, dim: Mask, faintest: float) -> Mask:
    """The `dim` pixels near which nothing stands out from the dim parts' own grain.

    A desk or a scanner's lid may be far coarser than the sheet that lies on it.
    """
    if not dim.any():
        return dim
    depth = 255 - smooth(flat)
    deep = depth > ABOVE_NOISE * np.median(depth[dim]) + faintest
    return dim & ~highest(deep, EDGE_WINDOW)


def stroke_width(page: Gray) -> float:
    """Twice the area of a trial mask over the length of its outline, in pixels."""
    soft = smooth(flatten(page, estimate_paper(page, TRIAL_WINDOW)))
    ink = soft <= _otsu(soft)
    return 2 * int(np.count_nonzero(ink)) / max(1, int(np.count_nonzero(outline(ink))))


def paper_window(stroke: float) -> int:
    """An odd window of five strokes, so that it spans blots and crossings too: 21 at least."""
    return max(21, int(5 * stroke) // 2 * 2 + 1)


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
    labels, count = label_marks(marks)
    rim = outline(marks)
    steepest = highest(contrast)  # The steepest place may be a pixel off the rim.
    total = np.bincount(labels[rim], steepest[rim], minlength=count + 1)
    length = np.bincount(labels[rim], minlength=count + 1)
    return (total > least * length)[labels]


def grain_depth(depth: Gray, ink: Mask) -> float:
    """The median depth of the bare paper among the ink. A margin may be cleaner, or pure white."""
    counts = np.bincount(depth[highest(ink, 41) & ~highest(ink, 5)], minlength=1).cumsum()
    return float(np.searchsorted(counts, counts[-1] / 2))


def least_depth(grain: float, paper: Gray, faintest: float) -> NDArray[np.uint8]:
    """How deep a mark must be to stand clear of the grain, which dividing magnifies in shadow."""
    usual = np.float32(paper.mean() or 1)

    def needed(block: Gray) -> Gray:
        magnified = usual / np.clip(block.astype(np.float32), DIMMEST_PAPER * usual, usual)
        return np.minimum(ABOVE_GRAIN * grain * magnified + faintest, 255)

    return map_blocks(needed, paper, np.uint8, margin=0)


def _otsu(gray: Gray) -> float:
    """Otsu's threshold, or one that selects nothing if there is a single level."""
    return threshold_otsu(histogram(gray)) if gray.min() < gray.max() else -1.0
