"""Sorting the pixels into sure screen, sure subject, and the doubtful ones between."""

import numpy as np
from scipy import ndimage

from umbral.chroma.alpha import project, reliability, least_alpha
from umbral.chroma.nearby import Nearby, nearby_colors
from umbral.chroma.pictures import Floats, Mask, blur, resize
from umbral.chroma.screen import screenness

R = 2.5
LOC = 0.88
SHD = 0.35
SUB = 0.25
LOOSE = 0.55
DEPTHS = (16, 5, 1)
KEEP = 0.9
RES = 3
LAM = 1
SM = 1


def shaded_screenness(rgb: Floats, screen: Floats, strictness: float = 1) -> Floats:
    """`screenness` against the screen as it would look if it were lit like this pixel."""
    light = rgb.sum(axis=-1) / np.maximum(screen.sum(axis=-1), 1e-6)
    return screenness(rgb, screen, strictness) / np.maximum(light, 0.3)


def roughness(rgb: Floats, grain: float) -> Floats:
    """The strength of fine detail: hairs and outlines have it, folds and shadows do not."""
    detail = blur(rgb, 0.6 * grain) - blur(rgb, 1.5 * grain)
    return np.sqrt(blur((detail**2).mean(axis=2), grain))


def sure_screen(rgb: Floats, screen: Floats) -> Mask:
    """The pixels that show nothing but screen, lit or in shadow."""
    grain = min(1, min(rgb.shape[:2]) / 100)  # A blur of one pixel would drown a tiny picture.
    calm, rough = blur(rgb, grain), roughness(rgb, grain)
    likeness = shaded_screenness(calm, screen)
    alike = likeness > 0.6
    if not alike.any():
        return screenness(rgb, screen) > 0.6
    smooth = rough < max(0.003, R * np.median(rough[alike]))

    # A smooth patch may drift from the screen's color, but a good part of it must match.
    patches, _ = ndimage.label(ndimage.binary_erosion(alike & smooth, border_value=1))
    matches = np.bincount(patches.ravel(), (likeness > 0.85).ravel())
    lit = (matches > 0.3 * np.bincount(patches.ravel()))[patches] & (patches > 0)

    # Judged against the screen around it, a wisp of smoke stands out and a pale corner does not.
    around = resize(blur(nearby_colors(rgb, lit, cell=12).mean, 3), rgb.shape)
    lit &= shaded_screenness(calm, around) > LOC
    if not lit.any():
        return likeness >= min(0.9, likeness.max())

    # A shadow keeps the hue, brightens no channel, and joins the lit screen without an outline.
    darker = (calm < around + 0.02).all(axis=2)
    shadow = smooth & darker & (shaded_screenness(calm, around, strictness=2) > SHD)
    return ndimage.binary_propagation(
        lit, mask=lit | ndimage.binary_erosion(shadow, border_value=1)
    )


def depth_inside(mask: Mask) -> Floats:
    """Each pixel's distance from the outside of `mask`, which must have an outside."""
    return ndimage.distance_transform_edt(mask).astype(np.float32)


def sure_subject(rgb: Floats, is_screen: Mask, plate: Nearby) -> tuple[Mask, Nearby]:
    """The pixels that the subject covers entirely, and the colors deep inside it.

    Color alone cannot tell: half a red hair over green is a brown with no green left in it.
    So we trust only what lies deep inside, and work outward. A pixel joins unless it looks
    like a blend of the plate and the subject found so far.
    """
    behind = resize(plate.mean, rgb.shape)
    likeness = screenness(rgb, behind, LAM)
    depth = depth_inside((likeness < SUB) & ~is_screen)
    unit = (
        max(1, (rgb.shape[0] * rgb.shape[1]) ** 0.5 / 750)
        if SM
        else (rgb.shape[0] * rgb.shape[1]) ** 0.5 / 750
    )
    sure = depth > min(DEPTHS[0] * unit, depth.max() / 2)

    # A broad patch that is darker and duller than the screen, yet no shadow, is green cloth.
    calm = blur(rgb, 1)
    dull = screenness(calm, behind, strictness=1.5)
    sure |= (
        depth_inside(
            (dull > 0) & (dull < LOOSE) & (calm.sum(axis=2) < behind.sum(axis=2)) & ~is_screen
        )
        > 16 * unit
    )

    core = subject = nearby_colors(rgb, sure)
    for least in DEPTHS[1:]:
        ring = (depth > least) & ~sure
        color, weights = (
            resize(x, rgb.shape)[ring] for x in (subject.mean, reliability(plate, subject))
        )
        alpha, misfit = project(rgb[ring], behind[ring], color, weights)
        sure[ring] = (np.maximum(alpha, least_alpha(rgb[ring], behind[ring])) > KEEP) | (
            misfit > RES
        )
        if least != DEPTHS[-1]:
            subject = nearby_colors(rgb, sure)
    return sure, core
