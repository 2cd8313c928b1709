"""Finding the screen's color, and measuring how much of it a pixel holds."""

import numpy as np
import scipy
from numpy.typing import NDArray

from umbral.chroma.pictures import Floats, shrink
from umbral.core.errors import ThresholdError

GREENS, BLUES = (68, 190), (190, 260)  # Hues in degrees: lime to teal, and azure to indigo.
FAINTEST_GREEN, FAINTEST_BLUE = 0.07, 0.16  # Chroma. Dull blue is common: sky, shade, denim.
SMALLEST_SCREEN = 0.02  # As a share of the frame.


def chroma(rgb: Floats) -> NDArray[np.complex64]:
    """Color without brightness, as a complex number: its angle is the hue, and gray is 0.

    Red, green and blue pull in three directions, 120° apart. Chroma is linear in RGB, so a
    blend of two colors has the same blend of their chromas.

    Examples
    --------
    >>> round(float(np.angle(chroma(np.array([0.2, 0.8, 0.2])), deg=True)))
    120
    """
    red, green, blue = rgb[..., 0], rgb[..., 1], rgb[..., 2]
    return ((2 * red - green - blue) / 3 + 1j * (green - blue) / 3**0.5).astype(np.complex64)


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
    unit = chroma(screen)
    ratio = chroma(rgb) * unit.conj() / np.maximum(np.abs(unit) ** 2, 1e-6)
    return ratio.real - strictness * np.abs(ratio.imag)


def hue_votes(rgb: Floats) -> tuple[NDArray[np.intp], Floats]:
    """Each pixel's hue in whole degrees, and the weight of its vote for the screen's hue.

    Only smooth greens and blues vote. Vivid ones count for more, and so do those near the top
    and the sides, where a subject seldom is.
    """
    hue = np.angle(chroma(rgb), deg=True).round().astype(np.intp) % 360
    vividness = np.abs(chroma(rgb))
    green = (hue >= GREENS[0]) & (hue < GREENS[1]) & (vividness > FAINTEST_GREEN)
    blue = (hue >= BLUES[0]) & (hue < BLUES[1]) & (vividness > FAINTEST_BLUE)
    light = rgb.mean(axis=2)
    smooth = np.abs(light - scipy.ndimage.median_filter(light, 3)) < 0.1 * vividness
    place = np.full(hue.shape, 4, np.float32)
    rows, columns = hue.shape
    place[rows // 8 :, columns // 8 : columns - columns // 8] = 1
    return hue, (2 * green + blue).astype(np.float32) * smooth * np.minimum(vividness, 0.3) * place


def hue_histogram(hue: NDArray[np.intp], votes: Floats) -> NDArray[np.float64]:
    """The votes for each of the 360 degrees of hue, lightly smoothed."""
    return scipy.ndimage.gaussian_filter1d(np.bincount(hue.ravel(), votes.ravel(), 360), 4)


def find_screen(rgb: Floats) -> Floats:
    """Return the screen's typical color: the median of the pixels at the peak of the hues.

    Raises
    ------
    ThresholdError
        If the picture is gray, or no one green or blue covers enough of it.
    """
    rgb = shrink(rgb, 60_000)
    if np.abs(chroma(rgb)).max() < 0.02:
        raise ThresholdError(
            "The picture is gray, and a chroma key needs color. Read the file with "
            "read_image(..., color=True), or split a gray picture with binarize."
        )
    hue, votes = hue_votes(rgb)
    away = np.abs(hue - hue_histogram(hue, votes).argmax())
    at_peak = (votes > 0) & (away <= 10)
    beside_peak = (votes > 0) & (away > 10) & (away <= 30)
    if at_peak.mean() < SMALLEST_SCREEN or at_peak.sum() < 0.7 * beside_peak.sum():
        raise ThresholdError(
            "Found no green or blue screen: no smooth, vivid backdrop of one hue fills "
            f"{SMALLEST_SCREEN:.0%} of the picture. If there is one, crop closer to it or light "
            "it better. For a plain white or black backdrop, try binarize."
        )
    voters = rgb[at_peak]
    vividness = np.abs(chroma(voters))
    return np.median(voters[vividness >= 0.5 * np.median(vividness)], axis=0)
