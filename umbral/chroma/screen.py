"""Finding the screen's color, and measuring how much of it a pixel holds."""

import numpy as np
import scipy

from umbral.chroma.resampling import Floats, Mask, blur, resize, shrink
from umbral.core.errors import ThresholdError
from umbral.messages import _

LIME, TEAL, ROSE = 68, 190, 335  # Hues in degrees. Skin, hair and wood lie outside LIME to ROSE.
SAME_HUE = 10  # Degrees.
COLORFUL = 0.07  # The least chroma of a green screen. Dull blue is common, and needs twice this.
SMALLEST_SCREEN = 0.02  # As a fraction of the frame.
DARKEST = 0.3  # Below this fraction of the screen's light, a color is too easily tinted to trust.


def chroma(rgb: Floats) -> tuple[Floats, Floats]:
    """Color without brightness, as a point of the plane: its angle is the hue, and gray is 0."""
    red, green, blue = rgb[..., 0], rgb[..., 1], rgb[..., 2]
    return (2 * red - green - blue) / 3, (green - blue) / 3**0.5


def along_and_across(rgb: Floats, screen: Floats) -> tuple[Floats, Floats]:
    """How far the chroma goes along the screen's, and how far to either side, in its lengths."""
    (x, y), (u, v) = chroma(rgb), chroma(screen)
    squared = np.maximum(u**2 + v**2, 1e-6)
    u, v = u / squared, v / squared
    return x * u + y * v, np.abs(x * v - y * u)


def screenness(rgb: Floats, screen: Floats, strictness: float = 1) -> Floats:
    """Chroma along the screen's hue, less that across it: 1 for the screen, and 0 for gray."""
    along, across = along_and_across(rgb, screen)
    return along - strictness * across


def shaded_screenness(rgb: Floats, screen: Floats, strictness: float = 1) -> Floats:
    """`screenness` against the screen as it would look if it were lit like this pixel."""
    light = rgb.sum(axis=-1) / np.maximum(screen.sum(axis=-1), 1e-6)
    return screenness(rgb, screen, strictness) / np.maximum(light, DARKEST)


def find_screen(rgb: Floats, keep: Mask, drop: Mask) -> Floats:
    """The screen's typical color: the median of the smooth pixels at the peak of the hues.

    A saturated hue that fills a quarter of the border is the screen, whichever it is. Failing
    that, only the cool hues vote, and green counts double.
    """
    rgb = shrink(rgb.__getitem__, rgb.shape, 60_000)
    x, y = chroma(rgb)
    hue, vivid = np.degrees(np.arctan2(y, x)).round().astype(int) % 360, np.hypot(x, y)
    if vivid.max() < COLORFUL / 3:
        raise ThresholdError(
            _(
                "The picture is gray, and a chroma key needs color. Read the file with "
                "read_image(..., color=True), or split a gray picture with binarize."
            )
        )
    cool, green = (hue >= LIME) & (hue < ROSE), (hue >= LIME) & (hue < TEAL)
    detail = np.abs(rgb - blur(rgb, 1)).mean(axis=2)
    plain = (detail < vivid * np.where(cool, 0.1, 0.02)) & (resize(keep, hue.shape) < 0.5)
    plain &= vivid > COLORFUL
    saturated = rgb.min(axis=2) < rgb.max(axis=2) / 2
    border = np.ones_like(plain)  # Not the bottom: people stand there.
    border[len(rgb) // 8 :, rgb.shape[1] // 8 : -(rgb.shape[1] // 8) or None] = False
    weight = np.minimum(vivid, 4 * COLORFUL) * plain * (1 + 3 * border)
    seen = scipy.ndimage.minimum_filter(resize(drop, hue.shape), 5) < 0.5
    # A screen may run on under `drop`, but one that shows only there is a wall: vote without it.
    for voters in (weight, weight * seen):
        for votes, where, least in (
            (voters * saturated, border & seen, 1 / 4),
            (voters * np.where(green, 2, cool & (vivid > 2 * COLORFUL)), seen, SMALLEST_SCREEN),
        ):
            histogram = np.bincount(hue.ravel(), votes.ravel(), 360)
            peak = scipy.ndimage.gaussian_filter1d(histogram, SAME_HUE / 2, mode="wrap").argmax()
            away = np.abs((hue - peak + 180) % 360 - 180)
            near, beside = ((votes > 0) & (away <= k * SAME_HUE) for k in (1, 3))
            shown = (near & seen).sum() > SMALLEST_SCREEN * seen.sum()
            narrow = near.sum() > 0.4 * beside.sum()  # Foliage makes a broad peak.
            if shown and narrow and (near & where).sum() >= least * where.sum():
                return np.median(rgb[near], axis=0)
    raise ThresholdError(
        _(
            "Found no green or blue screen, nor one of another hue: no smooth, vivid backdrop "
            "fills {percent} of the picture, outside keep if you gave it. If there is one, crop "
            "closer to it or light it better; a red, orange or yellow one must reach the top and "
            "the sides. For a plain white or black backdrop, try binarize."
        ).format(percent=f"{SMALLEST_SCREEN:.0%}")
    )
