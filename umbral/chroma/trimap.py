"""Sorting the pixels into sure screen, sure subject, and the unknown ones between.

Both are hysteresis: start from what is beyond doubt, and grow through what agrees with it.
"""

import numpy as np
import scipy

from umbral.chroma.alpha import MISFIT, NOISE, precision, project
from umbral.chroma.local_colors import CELL, LocalColors, local_colors
from umbral.chroma.resampling import Floats, Mask, blur, pick, resize
from umbral.chroma.screen import DARKEST, screenness, shaded_screenness

UNLIKE, WEAK, STRONG = 0.3, 0.55, 0.85  # Levels of screenness.
ROUGH, LEAST_ROUGH = 2.5, 0.003  # Detail: in medians of the screen's own, and in a clean picture.
GLARE_SLOPE = 5  # The fastest that glare pales the screen, in whites per height of the frame.
RIM, DEEP = 3, 16  # Pixels into the subject. Hair seldom lets the screen show deeper than DEEP.
SPECK = 100  # A patch must win its vote by this much.
AGREE = 1.5  # A pixel is solid if its alpha is within this many standard errors of 1.


def sure_screen(rgb: Floats, screen: Floats, keep: Mask) -> Mask:
    """The pixels that show nothing but screen: it is smooth, and the subject has an outline."""
    calm = blur(rgb, min(1, min(rgb.shape[:2]) / 100))  # A whole pixel would drown a tiny picture.
    detail = np.sqrt(blur(((blur(rgb, 0.6) - blur(rgb, 1.5)) ** 2).mean(axis=2), 1))
    # No veil adds chroma, so what has more than the screen is screen, however pale its light.
    likeness = np.where(screenness(calm, screen) > 1, 1, shaded_screenness(calm, screen))
    noise = np.median(detail[likeness >= min(WEAK, likeness.max())])
    smooth = _erode(detail < max(ROUGH * noise, LEAST_ROUGH))
    if keep.any():  # Clothes that pass for the screen, or for a shadow on it.
        smooth &= ~(_patches(smooth, keep) | _patches(smooth & (likeness < STRONG), keep))
    lit = _patches(smooth & (likeness > WEAK), likeness > STRONG)
    if not lit.any():  # The screen shows only in slivers.
        return (likeness > STRONG) & ~keep

    # Judged against the screen around it, a wisp of smoke stands out and a pale corner does not.
    around = blur(local_colors(rgb, lit, 3 * CELL).mean, 3)
    around = resize(around * screen.sum() / around.sum(axis=2, keepdims=True), rgb.shape)
    likeness = shaded_screenness(calm, around, strictness=2)
    lit &= likeness > STRONG
    darker = (calm < around + NOISE).all(axis=2)
    found = scipy.ndimage.binary_propagation(lit, mask=lit | (smooth & darker & (likeness > WEAK)))

    # Glare has the colors of a veil, and a dull corner those of a coat, but they have no outline.
    whiteness = blur(calm.min(axis=2) / np.maximum(calm.max(axis=2), DARKEST), RIM)
    slope = np.hypot(*(np.diff(whiteness, axis=k, append=whiteness.take([-1], k)) for k in (0, 1)))
    glare = (calm.sum(axis=2) > screen.sum()) & (slope * len(rgb) < GLARE_SLOPE)
    fades = smooth & ~found & np.where(glare, likeness > -UNLIKE, darker & (likeness > UNLIKE))
    return found | _patches(fades, ~_erode(~found), among=~_erode(fades))


def sure_subject(
    rgb: Floats, screen: Floats, is_screen: Mask, plate: LocalColors, keep: Mask, drop: Mask
) -> tuple[Mask, LocalColors]:
    """The pixels that the subject covers entirely, and the colors of its core.

    Color alone cannot tell: half a red hair over green is a brown with no green left in it. So
    we work outward from the core, and a pixel joins unless it is a blend with the plate.
    """
    calm, behind, free = blur(rgb, 1), resize(plate.mean, rgb.shape), ~is_screen & ~drop

    def solid(where: Mask, subject: LocalColors, misfit: float = MISFIT) -> Mask:
        maps = (resize(part, rgb.shape) for part in (subject.mean, precision(plate, subject)))
        alpha, error, off = project(*(pick(part, where) for part in (rgb, behind, *maps)))
        result = np.zeros_like(where)
        result[where] = (alpha > 1 - AGREE * error) | (off > misfit)
        return result

    keep = keep & free
    if keep.any():  # It spreads over its own colors, up to the blended rim.
        alike = keep | solid(free & ~keep, local_colors(rgb, keep), np.inf)
        keep |= _erode(scipy.ndimage.binary_propagation(keep, mask=alike), RIM)

    # In a deep shadow the plate is nearly black too, and its chroma is no yardstick.
    black = (calm.max(axis=2) < DARKEST * screen.max()) & (shaded_screenness(calm, screen) < UNLIKE)
    unlike = black | (screenness(rgb, behind) < UNLIKE)
    likeness = screenness(calm, behind, strictness=1.5)
    dull = (likeness < WEAK) & (calm.sum(axis=2) < behind.sum(axis=2))  # Green cloth, if broad.
    own = likeness < 0
    if screen[0] > screen[1]:  # Before a reddish screen, skin has the colors of a veil.
        unlike = own = shaded_screenness(rgb, behind, strictness=2) < STRONG
    depth = scipy.ndimage.distance_transform_edt(free & (unlike | dull))
    deep = min(max(DEEP, depth.max() / DEEP), depth.max() / 4)  # A close-up has wider wisps.
    sure = keep | (depth > np.where(own, deep, 2 * deep)) | _erode(black & free, 2)
    core = local_colors(rgb, sure)
    sure |= (depth > deep) & (likeness < UNLIKE)
    sure |= solid(~sure & (depth > DEEP), core)
    sure |= solid(~sure & (depth > RIM), local_colors(rgb, sure))
    return sure, core


def _erode(mask: Mask, pixels: int = 1) -> Mask:
    return scipy.ndimage.binary_erosion(mask, iterations=pixels, border_value=1)


def _patches(mask: Mask, votes: Mask, among: Mask | bool = True) -> Mask:
    """The connected parts of `mask`, specks aside, where a quarter of those `among` vote."""
    labels = scipy.ndimage.label(mask)[0]
    return mask & (np.bincount(labels.ravel(), (among * (4 * votes - 1)).ravel()) > SPECK)[labels]
