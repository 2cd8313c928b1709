"""The document recipe's last step: bars, blocks and broad strokes, which pass for dark paper."""

import numpy as np

from umbral.core.pixels import Mask
from umbral.methods.local.page_filters import (
    NEAR,
    Gray,
    highest,
    label_marks,
    lowest,
    odd,
    outline,
    smooth,
    steepness,
)

STEP = 0.25  # A solid area lacks this fraction of the light. Writing on a tint lacks half as much.
CRISP = 0.54  # The least contrast along its outline, over its depth.
WRITING = 0.01  # The least fraction of an area that writing covers.


def find_solids(page: Gray, paper: Gray) -> Mask:
    """The wide dark areas that are no stain (blurred), no tint (written on) and no border."""
    from scipy.ndimage import find_objects

    limit = paper_around(paper)
    enclosed = limit > paper.max() / 2
    np.multiply(limit, 1 - STEP, out=limit, casting="unsafe")
    wide, solids = paper < limit, np.zeros(page.shape, bool)
    if not wide.any():
        return solids
    labels = label_marks(smooth(page) < limit)[0]
    boxes, reach = find_objects(labels), 2 * NEAR + 1
    for number in np.setdiff1d(labels[::NEAR, ::NEAR][wide[::NEAR, ::NEAR]], 0):
        tight = boxes[number - 1]
        box = tuple(slice(max(0, side.start - NEAR), side.stop + NEAR) for side in tight)
        area = labels[box] == number
        at_frame = area[[0, -1]].any() or area[:, [0, -1]].any()
        if area.all() or (at_frame and not is_bar(labels[tight] == number, enclosed[tight])):
            continue
        core, soft, steps = area & wide[box], smooth(page[box]), steepness(page[box])
        light, dark = np.percentile(soft[~area], 75), np.median(soft[core])
        rim, inside = outline(area) & highest(core), lowest(area, reach)
        crisp = steps[rim] > CRISP * (light - dark) + np.median(steps[core])
        writing = soft[inside] < np.minimum(paper[box][inside], dark) - STEP / 2 * light
        if crisp.sum() > crisp.size / 2 and writing.sum() <= WRITING * writing.size:
            halfway = (lowest(soft, NEAR + 2) + np.float32(light)) / 2
            solids[box] |= highest(area, reach) & (page[box] < np.minimum(halfway, limit[box]))
    return solids


def is_bar(area: Mask, enclosed: Mask) -> bool:
    """Whether an area is a rectangle with thin light writing in it, or paper on both sides."""
    area = area[2:-2, 2:-2]
    if not (area.size and area[[0, -1]].all() and area[:, [0, -1]].all()):
        return False
    thin = highest(area, odd(min(area.shape) / 4)).all()
    return bool(thin and (area.mean() < 1 - WRITING or enclosed.all()))


def paper_around(paper: Gray) -> Gray:
    """The brightest level on both sides of each pixel, along its row or its column.

    It is at least half of the page's brightest, so that a black band along the frame stands out.
    """
    around = np.full_like(paper, paper.max() / 2)
    for axis in (0, 1):
        before = np.maximum.accumulate(paper, axis)
        after = np.flip(np.maximum.accumulate(np.flip(paper, axis), axis), axis)
        np.maximum(around, np.minimum(before, after, out=before), out=around)
    return around
