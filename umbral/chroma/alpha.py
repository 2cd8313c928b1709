"""Solving pixel = α·subject + (1 − α)·plate, for α and then for the subject's own color."""

import numpy as np

from umbral.chroma.local_colors import LocalColors
from umbral.chroma.resampling import Floats, empty
from umbral.chroma.screen import along_and_across, chroma

NOISE = 0.02  # The least deviation that we expect of any channel.
TEXTURE = 0.4  # The subject's variance counts for less: most unknown pixels hold little of it.
MISFIT = 4  # A pixel this many deviations off the line from plate to subject is no blend of them.
CLEAR, SOLID = 0.025, 0.95  # Beyond these, the difference from 0 and 1 is mostly noise.
SHADE = 0.7  # A fold may leave the screen this fraction of its light.
CAUTION = 0.1  # How much unmixing leans on the nearby subject where α is small.
RIM_SPILL = 0.13  # The most that despill takes, in screens, from a color that is not yet green.


def precision(plate: LocalColors, subject: LocalColors) -> Floats:
    """The inverse covariance of each cell. It discounts the ways in which color varies anyway."""
    m = plate.covariance + TEXTURE * subject.covariance + NOISE**2 * np.eye(3)
    cofactors = empty(m.shape)  # Cramer's rule: np.linalg.inv would take the cells one by one.
    for i, j in np.ndindex(3, 3):
        cofactors[..., i, j] = (
            m[..., i - 2, j - 2] * m[..., i - 1, j - 1]
            - m[..., i - 2, j - 1] * m[..., i - 1, j - 2]
        )
    cofactors /= (m[..., 0] * cofactors[..., 0]).sum(axis=-1)[..., None, None]
    return cofactors


def project(rgb: Floats, plate: Floats, subject: Floats, weights: Floats) -> tuple[Floats, ...]:
    """Solve ``rgb − plate = α (subject − plate)`` by weighted least squares.

    Returns α, its standard error, and how far the pixel lies off the line, in deviations.
    """

    def dot(u: Floats, v: Floats) -> Floats:
        return ((weights * v[..., None, :]).sum(axis=-1) * u).sum(axis=-1)

    line, offset = subject - plate, rgb - plate
    length = np.maximum(dot(line, line), 1e-6)
    alpha = dot(offset, line) / length
    return alpha, length**-0.5, np.sqrt(np.maximum(dot(offset, offset) - alpha**2 * length, 0))


def unmix(rgb: Floats, plate: Floats, subject: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """The alpha and the color of the subject in these pixels.

    A pixel far off the line from plate to subject blends something else, such as glass, steam
    or a veil. Those are mostly gray, so gray is the second guess.
    """
    if_nearby, _error, misfit = project(rgb, plate, subject, weights)
    along, across = along_and_across(rgb, plate)
    gray_misfit = across * np.hypot(*chroma(plate)) / (NOISE / 2)
    grayness = misfit**2 / (misfit**2 + gray_misfit**2 + MISFIT**2)
    alpha = (1 - grayness) * if_nearby.clip(0, 1) + grayness * (1 - along + across).clip(0, 1)
    # No subject is paler than white, or darker than black before a shaded plate.
    low, high = plate.min(axis=-1), plate.max(axis=-1)
    if_white = (rgb.min(axis=-1) - low - NOISE) / np.maximum(1 - low, NOISE)
    if_black = 1 - rgb.max(axis=-1) / np.maximum(SHADE * high, NOISE)
    alpha = np.maximum(alpha, np.maximum(if_white, if_black))
    gray = (rgb.mean(axis=-1) - (1 - alpha) * plate.mean(axis=-1)) / np.maximum(alpha, CLEAR)
    subject = subject + grayness[..., None] * (gray.clip(0, 1)[..., None] - subject)

    alpha = ((alpha - CLEAR) / (SOLID - CLEAR)).clip(0, 1)
    a = alpha[..., None]  # Plain division by an α of 0.1 would multiply the noise tenfold.
    unexplained = rgb - (a * subject + (1 - a) * plate)
    return alpha, subject + unexplained * a / (a**2 + CAUTION * (1 - a) ** 2)


def despill(color: Floats, screen: Floats, core: Floats, exposure: Floats) -> Floats:
    """Subtract the light that the screen threw on the subject.

    Before pure green, this lowers green to the greater of red and blue, unless the subject's
    `core` is green too. Skin and blond hair turn olive long before they turn green, so where
    `exposure` to the screen is 1 they also lose some of what they have gained over the core.
    """
    along, across = along_and_across(color, screen)
    core_along, core_across = along_and_across(core, screen)
    excess = along - across / 3**0.5 - (core_along - core_across / 3**0.5).clip(0)
    gained = np.minimum(along - core_along, exposure * np.minimum(across / 4, RIM_SPILL))
    return color - (screen - screen.min()) * np.maximum(excess, gained).clip(0)[..., None]
