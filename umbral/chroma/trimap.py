"""Sorting the pixels into sure screen, sure subject, and the doubtful ones between."""

import numpy as np
import scipy

from umbral.chroma.alpha import least_alpha, project, reliability
from umbral.chroma.glare import glare
from umbral.chroma.nearby import Nearby, nearby_colors
from umbral.chroma.pictures import Floats, Mask, blur, pick, resize
from umbral.chroma.screen import USUAL, hues, screenness, within

DEEP = 16  # Pixels. Hair and fur seldom let the screen show farther in than this.


def shaded_screenness(rgb: Floats, screen: Floats, strictness: float = 1) -> Floats:
    """`screenness` against the screen as it would look if it were lit like this pixel."""
    light = rgb.sum(axis=-1) / np.maximum(screen.sum(axis=-1), 1e-6)
    return screenness(rgb, screen, strictness) / np.maximum(light, 0.3)


def roughness(rgb: Floats, grain: float) -> Floats:
    """The strength of fine detail: hairs and outlines have it, folds and shadows do not."""
    detail = blur(rgb, 0.6 * grain) - blur(rgb, 1.5 * grain)
    return np.sqrt(blur((detail**2).mean(axis=2), grain))


def sure_screen(rgb: Floats, screen: Floats) -> Mask:
    """The pixels that show nothing but screen, lit or in shadow. There is always at least one."""
    grain = min(1, min(rgb.shape[:2]) / 100)  # A blur of one pixel would drown a tiny picture.
    calm, rough = blur(rgb, grain), roughness(rgb, grain)
    likeness = shaded_screenness(calm, screen)
    alike = likeness >= min(0.6, likeness.max())
    limit = max(0.003, 2.5 * float(np.median(rough[alike])))
    smooth = rough < limit

    # A smooth patch may drift from the screen's color, but a good part of it must match.
    patches, _ = scipy.ndimage.label(_trim(alike & smooth))
    matches = np.bincount(patches.ravel(), (likeness > 0.85).ravel())
    lit = (matches > 0.3 * np.bincount(patches.ravel()))[patches] & (patches > 0)

    # Judged against the screen around it, a wisp of smoke stands out and a pale corner does not.
    around = resize(blur(nearby_colors(rgb, lit, cell=12).mean, 3), rgb.shape)
    lit &= shaded_screenness(calm, around) > 0.85
    if not lit.any():  # The screen shows only in slivers.
        return likeness >= min(0.9, likeness.max())

    # A shadow keeps the hue, brightens no channel, and joins the lit screen without an outline.
    darker = (calm < around + 0.02).all(axis=2)
    least = np.where(calm.max(axis=2) < 0.2 * screen.max(), 0.45, 0.35)  # Black is easily tinted.
    shadow = _trim(smooth & darker & (shaded_screenness(calm, around, strictness=2) > least))
    found = scipy.ndimage.binary_propagation(lit, mask=lit | shadow)
    return found | glare(calm, screen, found, rough < 1.5 * limit)


def deep_subject(calm: Floats, plate: Floats, depth: Floats, is_screen: Mask) -> tuple[Mask, Mask]:
    """What lies deep inside the subject, and the part of it whose color is surely its own.

    `depth` is each pixel's distance inside the colors that are unlike the screen. Green that is
    darker and duller than the screen, yet no shadow, may be cloth too, or spill, or the screen
    seen through glass. We take it for cloth if the patch is broad or far inside.
    """
    likeness = screenness(calm, plate, strictness=1.5)
    dull = (likeness < 0.55) & (calm.sum(axis=2) < plate.sum(axis=2)) & ~is_screen
    deep = depth > min(DEEP, depth.max() / 2)
    green = (likeness > 0.05) & (deep | (_depth((depth > 0) | dull) > DEEP - 2))
    patches, _ = scipy.ndimage.label(green)
    broad = (np.bincount(patches.ravel()) > 0.005 * patches.size)[patches]
    cloth = green & (broad | (depth > 3 * DEEP))
    return deep | cloth | (green & (likeness < 0.3)), (deep & ~green) | cloth


def sure_subject(
    rgb: Floats, screen: Floats, is_screen: Mask, plate: Nearby, keep: Mask
) -> tuple[Mask, Nearby]:
    """The pixels that the subject covers entirely, and the colors of its core.

    Color alone cannot tell: half a red hair over green is a brown with no green left in it.
    So we trust only what lies deep inside, and work outward. A pixel joins unless it looks
    like a blend of the plate and the subject found so far.
    """
    behind = resize(plate.mean, rgb.shape)
    calm = blur(rgb, 1)
    if within(hues(screen), USUAL):
        unlike = screenness(rgb, behind, strictness=0.8) < 0.33
    else:  # Before a reddish screen, skin has the colors of a veil, and is by far the likelier.
        unlike = shaded_screenness(rgb, behind, strictness=2) < 0.8
    # In a deep shadow the plate is nearly black too, and its chroma is no yardstick.
    black = (calm.max(axis=2) < 0.3 * screen.max()) & (shaded_screenness(calm, screen) < 0.3)
    unlike = (unlike | black) & ~is_screen
    depth = _depth(unlike | (_specks(~unlike) & ~is_screen))
    sure, own = deep_subject(calm, behind, depth, is_screen)
    sure |= scipy.ndimage.binary_erosion(black & ~is_screen, iterations=2, border_value=1)
    sure, own = sure | keep, own | keep

    for least_depth in (5, 1):
        subject = nearby_colors(rgb, sure)
        ring = (depth > least_depth) & ~sure
        pixels, screen = pick(rgb, ring), pick(behind, ring)
        color = pick(resize(subject.mean, rgb.shape), ring)
        weights = pick(resize(reliability(plate, subject), rgb.shape), ring)
        alpha, misfit = project(pixels, screen, color, weights)
        sure[ring] = (alpha > 0.9) | (misfit > 3) | (least_alpha(pixels, screen) > 0.9)
    return sure, nearby_colors(rgb, own)


def _trim(mask: Mask) -> Mask:
    return scipy.ndimage.binary_erosion(mask, border_value=1)


def _specks(mask: Mask) -> Mask:
    """The patches of one or two pixels, which are noise."""
    patches, _ = scipy.ndimage.label(mask, np.ones((3, 3)))
    return mask & (np.bincount(patches.ravel()) <= 2)[patches]


def _depth(mask: Mask) -> Floats:
    return scipy.ndimage.distance_transform_edt(mask).astype(np.float32)
