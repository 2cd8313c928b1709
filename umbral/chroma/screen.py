"""Finding the screen's color, and measuring how much of it a pixel holds."""

import numpy as np
import scipy
from numpy.typing import NDArray

from umbral.chroma.pictures import Floats, Mask, Shape, blur, resize, shrink
from umbral.core.errors import ThresholdError

SMALLEST_SCREEN = 0.02  # As a share of the frame.
GREENS = (68, 190)  # Hues in degrees: lime to teal.
USUAL = (68, 260)  # The greens and the blues.
COOL = (68, 335)  # Those, purple and magenta. The rest are warm, like skin, hair and wood.


def chroma(rgb: Floats) -> tuple[Floats, Floats]:
    """Color without brightness, as a point of the plane: its angle is the hue, and gray is 0.

    Red, green and blue pull in three directions, 120° apart. Chroma is linear in RGB, so a
    blend of two colors has the same blend of their chromas.

    Examples
    --------
    >>> x, y = chroma(np.array([0.2, 0.8, 0.2]))
    >>> round(float(np.degrees(np.arctan2(y, x))))
    120
    """
    red, green, blue = rgb[..., 0], rgb[..., 1], rgb[..., 2]
    return (2 * red - green - blue) / 3, (green - blue) / 3**0.5


def vividness(rgb: Floats) -> Floats:
    """The length of the chroma: 0 for gray, and 2/3 for a pure color."""
    x, y = chroma(rgb)
    return np.sqrt(x**2 + y**2)


def hues(rgb: Floats) -> NDArray[np.intp]:
    """The angle of the chroma in whole degrees: 0 for red, 120 for green and 240 for blue."""
    x, y = chroma(rgb)
    return np.degrees(np.arctan2(y, x)).round().astype(np.intp) % 360


def within(hue: NDArray[np.intp] | np.intp, span: tuple[int, int]) -> Mask:
    """Whether a hue lies in this span of degrees."""
    return np.asarray((hue >= span[0]) & (hue < span[1]))


def along_and_across(rgb: Floats, screen: Floats) -> tuple[Floats, Floats]:
    """How far the chroma goes along the screen's, and how far to either side, in its lengths."""
    u, v = chroma(screen)
    squared = np.maximum(u**2 + v**2, 1e-6)
    u, v = u / (3 * squared), v / (3**0.5 * squared)
    # The dot and cross products of the two chromas, written out to spare passes over `rgb`.
    p, q = rgb[..., 0] - rgb[..., 1], rgb[..., 1] - rgb[..., 2]
    return p * (2 * u) + q * (u + v), np.abs(q * (3 * u - v) - p * (2 * v)) / 3**0.5


def screenness(rgb: Floats, screen: Floats, strictness: float = 1) -> Floats:
    """Chroma along the screen's hue, less `strictness` times the chroma across it.

    The screen itself scores 1 and gray scores 0. The penalty is what saves a yellow subject
    before a lime screen, though yellow holds plenty of green.

    Examples
    --------
    >>> green, half_gray, yellow = [0, 1, 0], [0.25, 0.75, 0.25], [1, 1, 0]
    >>> screenness(np.array([half_gray, yellow]), np.array(green)).astype(float).round(2).tolist()
    [0.5, -0.37]
    """
    along, across = along_and_across(rgb, screen)
    return along - strictness * across


def hue_votes(rgb: Floats) -> tuple[NDArray[np.intp], Floats]:
    """Each pixel's hue in whole degrees, and the weight of its vote for the screen's hue.

    Only smooth, colorful pixels vote. Vivid ones count for more, and so do those near the top
    and the sides, where a subject seldom is.
    """
    hue = hues(rgb)
    vivid, light = vividness(rgb), rgb.mean(axis=2)
    colorful = vivid > np.where(within(hue, GREENS), 0.07, 0.16)  # Dull sky and denim are common.
    smooth = np.abs(light - scipy.ndimage.median_filter(light, 3)) < 0.1 * vivid
    return hue, colorful * smooth * np.minimum(vivid, 0.3) * (1 + 3 * _rim(hue.shape))


def hue_histogram(hue: NDArray[np.intp], votes: Floats) -> NDArray[np.float64]:
    """The votes for each of the 360 degrees of hue, lightly smoothed."""
    totals = np.bincount(hue.ravel(), votes.ravel(), 360)
    return scipy.ndimage.gaussian_filter1d(totals, 4, mode="wrap")


def is_backdrop(rgb: Floats, hue: NDArray[np.intp], peak: np.intp) -> bool:
    """Whether the `peak` hue, saturated, fills a good part of the top and the sides.

    A warm one must be even as well, or it may be hair or a wooden table.
    """
    plain = (_apart(hue, peak) <= 6) & (rgb.min(axis=2) < 0.5 * rgb.max(axis=2))
    if not within(peak, COOL):
        plain &= np.abs(rgb - blur(rgb, 2)).max(axis=2) < 0.035 * vividness(rgb)
    return bool(plain[_rim(hue.shape)].mean() > 0.25)


def find_screen(rgb: Floats, keep: Mask) -> Floats:
    """Return the screen's typical color: the median of the pixels at the peak of the hues.

    Raises
    ------
    ThresholdError
        If the picture is gray, or no one hue covers enough of it outside `keep`.
    """
    rgb = shrink(rgb.__getitem__, rgb.shape, 60_000)
    if vividness(rgb).max() < 0.02:
        raise ThresholdError(
            "The picture is gray, and a chroma key needs color. Read the file with "
            "read_image(..., color=True), or split a gray picture with binarize."
        )
    hue, votes = hue_votes(rgb)
    if keep.any():
        votes *= resize(keep.astype(np.float32), hue.shape) < 0.5
    peak = hue_histogram(hue, votes).argmax()
    if not is_backdrop(rgb, hue, peak):  # Then go by what screens usually are.
        votes *= 1.0 * within(hue, COOL) + within(hue, GREENS)
        peak = hue_histogram(hue, votes).argmax()
    away = _apart(hue, peak)
    at_peak = (votes > 0) & (away <= 10)
    beside_peak = (votes > 0) & (away > 10) & (away <= 30)
    if at_peak.mean() < SMALLEST_SCREEN or at_peak.sum() < 0.7 * beside_peak.sum():
        raise ThresholdError(
            "Found no green or blue screen, nor one of another hue: no smooth, vivid backdrop "
            f"fills {SMALLEST_SCREEN:.0%} of the picture{' outside keep' if keep.any() else ''}. "
            "If there is one, crop closer to it or light it better; a red, orange or yellow one "
            "must reach the top and the sides. For a plain white or black backdrop, try binarize."
        )
    voters = rgb[at_peak]
    vivid = vividness(voters)
    return np.median(voters[vivid >= 0.5 * np.median(vivid)], axis=0)


def _apart(hue: NDArray[np.intp], other: np.intp) -> NDArray[np.intp]:
    return np.abs((hue - other + 180) % 360 - 180)


def _rim(shape: Shape) -> Mask:
    rim = np.ones(shape, bool)
    rows, columns = shape
    rim[max(1, rows // 8) :, columns // 8 : columns - columns // 8] = False
    rim[rows - rows // 4 :] = False  # Clothes often reach the lower corners.
    return rim
