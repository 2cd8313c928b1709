"""Finding a hot spot, where a lamp washes the screen out toward white.

Its colors are those of a white veil, so only its shape can tell. A veil has an outline and
steam has wisps, whereas glare fades into the screen around it and is even throughout.
"""

import numpy as np
import scipy

from umbral.chroma.pictures import Floats, Mask, blur
from umbral.chroma.screen import along_and_across

REACH = 6  # Pixels: how far we look to either side of a patch's border.


def glare(calm: Floats, screen: Floats, found: Mask, smooth: Mask) -> Mask:
    """The pale patches of `calm`, a lightly blurred picture, that continue the screen `found`."""
    along, across = along_and_across(calm, screen)
    low, high = calm.min(axis=2), calm.max(axis=2)
    pale = (low > screen.min()) & (high > 0.8 * screen.max()) & (across < 0.1 + 0.3 * along)
    patches, _ = scipy.ndimage.label(_widen(smooth, -1) & pale & ~found)
    sizes, boxes = np.bincount(patches.ravel()), scipy.ndimage.find_objects(patches)
    result = np.zeros_like(found)
    for index in np.flatnonzero(sizes[1:] > 0.003 * patches.size):
        box = tuple(slice(max(0, side.start - REACH), side.stop + REACH) for side in boxes[index])
        patch = patches[box] == index + 1
        if _is_glare(patch, found[box], low[box], high[box]):
            result[box] |= patch
    return result


def _is_glare(patch: Mask, screen: Mask, low: Floats, high: Floats) -> bool:
    """Judge a `patch` by the weakest and the strongest channel in it and in the `screen` nearby."""
    around = screen & _widen(patch, REACH)
    if not around.any() or high[patch].mean() < 0.95 * high[around].mean():
        return False
    depth = scipy.ndimage.distance_transform_edt(~screen) * patch
    clear = _widen(_widen(_widen(patch | screen, 3), -3), -REACH)  # Well away from the subject.
    rim = patch & (depth < max(0.3 * depth.max(), REACH))
    if depth.max() < 2 * REACH or not all(p.any() for p in (rim, around & clear, patch & clear)):
        return False

    whiteness = low / np.maximum(high, 0.01)  # Folds change the brightness, and leave this alone.
    rise = whiteness - np.median(whiteness[around])
    height = np.percentile(rise[patch], 95)
    detail = (blur(whiteness, 1.5) - blur(whiteness, 3)) ** 2
    wisps, noise = (np.sqrt(detail[part & clear].mean()) for part in (patch, around))
    # A blurred subject reaches its full whiteness within its rim, and glare goes on rising.
    gradual = np.percentile(rise[rim], 80) < 0.65 * height
    return bool(gradual and wisps < np.clip(1.2 * noise, 0.01 * height, 0.02 * height))


def _widen(mask: Mask, pixels: int) -> Mask:
    """Move the outline of `mask` outward by this many pixels, or inward if they are negative."""
    extreme = scipy.ndimage.maximum_filter if pixels > 0 else scipy.ndimage.minimum_filter
    return extreme(mask, 2 * abs(pixels) + 1)
