"""The course's own recipe for scanned pages, in the steps that lesson 14 writes out.

1. Estimate the paper, and find each pixel's *depth* below it, from 0 to 255.
2. Measure the *grain*: the depth that bare paper has anyway.
3. Cut each stroke at about half of its own depth.
4. Keep the connected components that stand clear of the grain and have a sharp outline.
5. Add the solid areas, which step 1 took for dark paper (`solid_areas.py`).
"""

from importlib import import_module
from typing import Annotated, Any

import numpy as np

from umbral._engine.blocks import blocks_of, whole
from umbral.core.errors import warn
from umbral.core.parameters import Number
from umbral.core.patch import as_patch
from umbral.core.pixels import Image, Mask
from umbral.core.windows import window_extremes
from umbral.messages import N_, _
from umbral.methods.decorators import local_method
from umbral.methods.local.page_filters import (
    NEAR,
    Gray,
    above,
    highest,
    lowest,
    odd,
    otsu,
    outline_means,
    percentile,
    smooth,
    steepness,
)
from umbral.methods.local.solid_areas import find_solids

LEAST_WINDOW = 21  # For the paper. Wider strokes get a window of five times their width.
DIMMEST_PAPER = 0.6  # Of the page's mean level. Anything darker may be a desk or a border.
SMALL_PRINT = 2  # Smoothing would make strokes of this width bold.
STRONG = 1.15  # Strong ink is this far past Otsu's threshold, in depth and in contrast.
CLEAR = 3  # Ink is this many times as deep as the grain,
SURELY_INK = 70  # or, if it is strong, this much deeper.
CRISP = 0.56  # The contrast over depth that faint ink needs, for each unit of `sharpness`,
AS_CRISP = 0.78  # or this fraction of the strong ink's.
PALEST = 0.3  # Unless the page is clean, faint ink has this fraction of the usual depth.
CLEAN = 0.05  # A clean page has less outline in specks than this, as a fraction of the ink's.
GHOST = 40  # A page whose ink is blurred and shallower than this gets a warning.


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
    faintest: Annotated[float, Number("least depth above the grain", 0, 255, (0, 120, 5))] = 10,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Document: divide by the paper, cut each stroke at its own level, drop what is blurred.

    The depth below the paper B is D = 255·(B − I)/B. With G the grain and P a stroke's peak,
    object where D > G + (1/2 − k/4)·(P − G), in a sharp component. Solid areas are added.

    It is made for writing and print, old or new. Raise `k` for bolder strokes. Raise `sharpness`
    against bleed-through. `faintest` is in levels of the evened page, whose paper is 255: raise
    it against specks and ruled lines.

    Origin: this course.

    Examples
    --------
    >>> binarize_document([[200, 200, 200, 50, 200, 200, 200]]).astype(int)
    array([[0, 0, 0, 1, 0, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    page, unit = patch.around(0), 1.0
    if page.dtype.kind == "f":  # Only ratios matter, and single precision halves the memory.
        unit = patch.scale.high or 1
        page = (page / unit).astype(np.float32)
    stroke = stroke or measure_stroke(page)
    window = max(LEAST_WINDOW, odd(5 * stroke))

    paper = estimate_paper(page, window)
    depth = depth_below(paper, page)
    sheet = paper >= DIMMEST_PAPER * page.mean()
    grain = measure_grain(depth, sheet, window)
    strokes = cut_strokes(depth, grain, stroke, k, faintest)
    ink = select_ink(strokes, depth, grain, sheet, sharpness)
    solids = find_solids(page, paper)

    if not solids.any() and is_ghost(ink, depth):
        warn(_("All the marks are faint and soft. The page may be blank, with bleed-through."))
    paper = paper if unit == 1 else paper * np.float64(unit)
    patch.record(paper=paper, depth=depth, grain=grain, strokes=strokes, ink=ink)
    return ink | solids


def measure_stroke(page: Gray) -> float:
    """The width of a stroke: the lower quartile of the runs along the rows of a trial mask."""
    page = page[:: 1 + page.size // 2**22]  # Some of the rows of a large page are enough.
    depth = depth_below(estimate_paper(page, odd(1.5 * LEAST_WINDOW)), page)
    soft = smooth(depth)
    trial = (soft > otsu(soft)) & (depth > highest(depth) // 2)
    ends = np.flatnonzero(np.diff(trial, prepend=False, append=False))
    return float(np.percentile(ends[1::2] - ends[::2], 25)) if ends.size else 1.0


def estimate_paper(page: Gray, window: int) -> Gray:
    """A gray closing. The outermost pixels are repeated, so that a dark border is no stroke."""
    wiped = window_extremes(np.pad(smooth(page), window, mode="edge"), window, np.maximum)
    # Regrow one pixel farther, or smoothing would leave a line along every sharp shadow.
    return window_extremes(wiped, window + 2, np.minimum)


def depth_below(paper: Gray, page: Gray) -> Gray:
    """255 · (paper − page) / paper. Dividing by the darkest paper would only magnify noise."""
    dimmest = np.float32(DIMMEST_PAPER * page.mean() or 1)
    depth = np.empty(page.shape, np.uint8)
    for part in blocks_of(whole(page.shape), margin=0):  # Small temporaries are quicker.
        light = paper[part].astype(np.float32)
        depth[part] = np.rint(255 * above(light, page[part]) / np.maximum(light, dimmest))
    return depth


def measure_grain(depth: Gray, sheet: Mask, window: int) -> Gray:
    """The depth found near every pixel of a wide area: noise, or the dots of a printed screen."""
    soft, wide = smooth(depth), odd(1.5 * window)
    peak = highest(soft, NEAR)
    usual, gaps = percentile(peak[sheet], 20), percentile(soft[sheet], 20) + 1
    if usual > max(CLEAR * gaps, percentile(peak[sheet], 99) / CLEAR**2):
        return np.full_like(depth, gaps)  # Dense print has smooth gaps, but no empty window.
    return np.maximum(highest(lowest(peak, wide), wide), usual)


def cut_strokes(depth: Gray, grain: Gray, stroke: float, k: float, faintest: float) -> Mask:
    """Niblack's m + k·s on the side of each stroke: m is its middle, and s a quarter of it."""
    soft = smooth(depth)
    strokes = above(highest(soft), grain) > faintest
    fraction = np.float32(np.clip(0.5 - k / 4, 0.1, 0.9))
    small = stroke <= SMALL_PRINT
    peak = highest(depth if small else soft, max(NEAR + 2, odd(2 * stroke)))
    detail = np.float32(4 / 3 if small else 2 / 3)  # Sharpen small print, and denoise the rest.
    for part in blocks_of(whole(depth.shape), margin=0):
        level = detail * depth[part] + (1 - detail) * soft[part]
        strokes[part] &= level > grain[part] + fraction * above(peak[part], grain[part])
    return strokes


def select_ink(strokes: Mask, depth: Gray, grain: Gray, sheet: Mask, sharpness: float) -> Mask:
    """Keep the strong components, then the faint ones that are crisp.

    An outline has n pixels, and on average the contrast c, the grain g and the depth d above it.
    """
    soft = smooth(depth)
    contrast, deep = steepness(soft), STRONG * otsu(soft[sheet])
    peak, bare = highest(soft, NEAR), percentile(soft[sheet], 20) + 1
    del soft
    steep, noise = STRONG * otsu(contrast[sheet]), percentile(contrast[sheet], 50)
    if steep < 1.75 * noise and deep < 4 * bare:  # With little ink, Otsu splits the noise,
        steep = max(steep, min(4 * noise, SURELY_INK))
    else:  # and with little paper it splits the ink.
        steep = min(steep, CRISP * percentile(contrast[strokes & (peak > deep)], 75))

    labels, n, (c, d, g) = outline_means(strokes & (peak > deep), contrast, peak, grain)
    d -= g
    strong = (c > sharpness * steep) & (d > np.minimum(CLEAR * g, SURELY_INK))
    ink, n = strong[labels], n * strong
    if not strong.any():
        return ink
    length, usual, crispness = n.sum(), (n @ d) / n.sum(), (n @ c) / (n @ d)
    del labels

    labels, n, (c, d, g) = outline_means(strokes & ~ink, contrast, peak, grain)
    d -= g
    clear = d > CLEAR * g
    needed = sharpness * min(CRISP, AS_CRISP * crispness)
    crisp = (c - g > needed * d) & (d > PALEST * usual)  # The grain adds contrast too.
    clean, n = n[~clear].sum() < CLEAN * length, n * clear
    pale_ink = clean and n @ c > sharpness * AS_CRISP * crispness * (n @ d)
    return ink | (clear & (crisp | pale_ink))[labels]


def is_ghost(ink: Mask, depth: Gray) -> bool:
    """Whether the ink as a whole is as faint and as blurred as bleed-through."""
    if not ink.any() or depth[ink].mean() > GHOST:
        return False
    return bool(steepness(smooth(depth))[ink].mean() < CRISP * highest(depth, NEAR)[ink].mean())


def __getattr__(name: str) -> Any:
    """Earlier editions of lesson 14 call these steps of an earlier recipe."""
    if name in ("edge_threshold", "keep_sharp", "stroke_width"):
        return getattr(import_module("umbral._released.document"), name)
    raise AttributeError(name)
