"""The document recipe's second look, for ink too wide or too faint for its three main steps.

Both kinds are known by their *crispness*: the contrast along a mark's outline, as a share of the
mark's depth. It is near 1 for anything printed or drawn on the front, however pale, and lower
for a stain, a shadow, or ink that has soaked through from the back.
"""

import numpy as np

from umbral.core.pixels import Mask
from umbral.methods.local.page_filters import (
    Gray,
    highest,
    label_marks,
    local_contrast,
    outline,
    smooth,
)

PALEST_SOLID = 0.75  # As a share of the paper around it.
CRISP_SOLID = 0.48
CRISP_BAR = 0.7
CRISP_ALONE = 0.8  # For a faint mark that has only itself to show.
CRISP_TOGETHER = 0.84  # For a page's faint marks, taken together.
SMUDGE = 0.85  # Under this share of the strong ink's crispness.
LETTER, WORD = 15, 40  # The outlines of the smallest of each, in pixels.


def find_solids(page: Gray, paper: Gray) -> Mask:
    """Find the bars, blocks and broad strokes that the closing took for dark paper."""
    from scipy.ndimage import find_objects

    solids = np.zeros(page.shape, bool)
    around = _paper_around(paper)
    closed = np.divide(paper, around, dtype=np.float32)
    wide = closed < PALEST_SOLID
    if not wide.any():
        return solids
    share = page / around.astype(np.float32)
    between = around > 0.6 * paper.max()  # There is real paper on both sides.
    dark = smooth(share) < PALEST_SOLID
    # Whole areas first. Then each wide part alone, for bars of several grays on one axis.
    for alone in (False, True):
        labels, _ = label_marks(dark & highest(wide, 5) if alone else dark)
        boxes = find_objects(labels)
        for number in np.setdiff1d(labels[wide & ~highest(solids, 5)], 0):
            box = tuple(slice(max(0, side.start - 3), side.stop + 3) for side in boxes[number - 1])
            area = labels[box] == number
            solids[box] |= _as_solid(area, closed[box], share[box], between[box], alone)
    return solids


def find_faint(depth: Gray, strong: Mask, grain: float, floor: Gray, ends_at: float) -> Mask:
    """Find the dots and pale strokes that are deeper than `floor`, and as crisp as `strong` ink.

    Each mark takes in the pixels that reach the share `ends_at` of its depth.
    """
    peak = highest(depth, 5)
    edge = ends_at * np.arange(256) + (1 - ends_at) * grain  # For each depth of a mark.
    shapes = (depth > edge.astype(np.uint8)[peak]) & (peak > floor - floor // 3)
    labels, count = label_marks(shapes)
    rim = outline(shapes)
    owner = labels[rim]

    def along_outline(values: Gray | None = None) -> Gray:
        return np.bincount(owner, values, minlength=count + 1)

    deepest = np.zeros(count + 1, np.uint8)
    np.maximum.at(deepest, labels[shapes], depth[shapes])
    nearby, step = highest(peak, 5)[rim], highest(local_contrast(depth))[rim]
    length, nearby_depth = along_outline(), along_outline(nearby)
    # A dot beside a stroke is measured against its own depth, not the stroke's.
    steps, own_depth = (along_outline(np.minimum(v, deepest[owner])) for v in (step, nearby))

    known = along_outline(strong[rim]) > length / 2
    if not np.any(length[known] > LETTER):  # A speck or two of grain is no ink to compare with.
        return np.zeros_like(strong)
    # JPEG's ripples are crisp too, but far shallower than the stroke that they run along.
    clear = along_outline(peak[rim]) > np.maximum(along_outline(floor[rim]), 0.3 * nearby_depth)
    # A dot belongs to a letter, and a speck is much paler than the writing beside it.
    clear &= (length > LETTER) | (deepest * length > 0.28 * along_outline(highest(peak, 13)[rim]))
    usual = steps[known].sum() / nearby_depth[known].sum()
    letters = clear & ~known & (length > LETTER)
    needed = min(CRISP_TOGETHER, 0.99 * usual) * nearby_depth[letters].sum()
    second_ink = length[letters].sum() > 5 * WORD and steps[letters].sum() > needed
    if second_ink or length[letters].sum() < 0.02 * length[known].sum():  # A clean page.
        crisp = steps > 0.85 * usual * own_depth
    else:  # It may have specks and a back that shows through, so each mark must prove itself.
        dark = deepest > 0.45 * nearby_depth[known].sum() / length[known].sum()
        crisp = (steps > max(CRISP_ALONE, 0.93 * usual) * own_depth) & (dark | (length > WORD))
    # A smudge that touches a strong stroke has passed on the stroke's merit, so try it alone.
    attached = (clear & crisp & known)[labels] & ~highest(strong, 5)
    parts, count = label_marks(attached)
    part = parts[rim]
    blurred = np.bincount(part, step - SMUDGE * usual * nearby, minlength=count + 1) < 0
    blurred &= np.bincount(part, minlength=count + 1) > LETTER
    blurred[0] = False
    return (clear & crisp)[labels] & ~highest(blurred[parts], 5)


def _paper_around(paper: Gray) -> Gray:
    """The brightest level that lies on both sides of each pixel, along its row or its column.

    It is at least half of the page's brightest, so that a black band along the frame stands out.
    """
    around = np.full_like(paper, paper.max() / 2 or 1)
    for axis in (0, 1):
        before = np.maximum.accumulate(paper, axis)
        after = np.flip(np.maximum.accumulate(np.flip(paper, axis), axis), axis)
        np.maximum(around, np.minimum(before, after, out=before), out=around)
    return around


def _as_solid(area: Mask, closed: Gray, share: Gray, between: Mask, alone: bool) -> Mask | bool:
    """The ink of a dark area, or False if it is a stain, a tint behind text, or a border.

    `share` is the page and `closed` its closing, both as shares of the paper around them.
    """
    if area.all():
        return False
    core = area & (closed < PALEST_SOLID)
    level, white = float(np.median(share[core])), float(np.percentile(share[~area], 80))
    ink = highest(area) & (share < (level + white) / 2)
    rim, steps = outline(ink) & highest(core), highest(local_contrast(share))
    step = np.median(steps[rim]) if rim.any() else 0
    if step <= max(CRISP_SOLID * (1 - level), 0.2, 1.8 * np.median(steps[core])):
        return False  # Its outline is blurred, or no steeper than its own grain.
    inside = area & ~highest(~area, 9)  # A darker outline, or an axis, is not writing.
    thin = share < np.minimum(level, closed) - 0.2  # Nor is a darker bar beside a lighter one.
    written_on = np.sum(thin & inside) > 0.02 * inside.sum()
    at_frame = area[[0, -1]].any() or area[:, [0, -1]].any()
    # A part of an area, or one that runs off the sheet, must be very crisp nearly all round.
    crispness = steps[rim] / (1 - np.minimum(closed[rim], PALEST_SOLID))
    printed = np.percentile(crispness, 10) > CRISP_BAR
    crosses = printed and between[core].mean() > 0.95
    border = at_frame and not crosses and not _is_header(ink)
    return False if written_on or border or (alone and not printed) else ink


def _is_header(ink: Mask) -> bool:
    """Whether the ink is a rectangle that several small holes pierce.

    Holes alone will not do: writing that runs into a scanner's border has loops.
    """
    labels, _ = label_marks(~ink)
    sizes = np.bincount(labels.ravel()) / ink.sum()
    holes = np.delete(sizes, np.concatenate([[0], *labels[[0, -1]], *labels.T[[0, -1]]]))
    filled = ink.sum() * (1 + holes.sum()) / (ink.any(axis=0).sum() * ink.any(axis=1).sum())
    return bool(len(holes) >= 5 and holes.max() < 0.05 and holes.sum() > 0.003 and filled > 0.8)
