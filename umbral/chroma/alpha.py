"""Reading alpha: how far a pixel lies along the line from the plate to the subject."""

import numpy as np

from umbral.chroma.nearby import Nearby
from umbral.chroma.pictures import Floats, empty
from umbral.chroma.screen import along_and_across, vividness

NOISE = 0.012  # The least deviation that we expect of any channel.
COLOR_NOISE = 0.02  # More in color alone, which cameras and JPEG keep less faithfully.
# Alpha as read, and as reported. Near 0 and 1 the difference from them is mostly noise.
READ, REPORTED = (0.035, 0.8, 0.9, 0.95), (0, 0.81, 0.95, 1)


def reliability(plate: Nearby, subject: Nearby) -> Floats:
    """A 3 × 3 matrix for each cell, which discounts the directions in which color varies anyway.

    It is the inverse of a covariance. Where folds make the screen lighter and darker, for
    instance, a change of brightness says little about alpha, and a change of hue says much.
    """
    noise = NOISE**2 * np.eye(3) + COLOR_NOISE**2 * (np.eye(3) - 1 / 3)
    shading = 0.05**2 * plate.mean[..., :, None] * plate.mean[..., None, :]
    # The subject's texture counts for less: most doubtful pixels hold little of it.
    covariance = plate.covariance + 0.15 * subject.covariance + shading + noise
    return _inverse(covariance)


def _inverse(matrices: Floats) -> Floats:
    """Cramer's rule for symmetric 3 × 3 matrices, which `np.linalg.inv` would take one by one."""
    m, cofactors = matrices, empty(matrices.shape)
    for i, j in np.ndindex(3, 3):
        a, b, c, d = (i + 1) % 3, (i + 2) % 3, (j + 1) % 3, (j + 2) % 3
        cofactors[..., i, j] = m[..., a, c] * m[..., b, d] - m[..., a, d] * m[..., b, c]
    determinant = (m[..., 0] * cofactors[..., 0]).sum(axis=-1)
    cofactors /= determinant[..., None, None]
    return cofactors


def project(rgb: Floats, plate: Floats, subject: Floats, weights: Floats) -> tuple[Floats, Floats]:
    """Solve ``rgb − plate = α (subject − plate)`` by weighted least squares.

    Returns α, and the misfit: how far the pixel lies off the line, in standard deviations.

    Examples
    --------
    >>> blend, green, red = np.array([[0.25, 0.75, 0], [0, 1, 0], [1, 0, 0]])
    >>> [round(float(x), 2) for x in project(blend, green, red, np.eye(3))]
    [0.25, 0.0]
    """

    def dot(u: Floats, v: Floats) -> Floats:
        return ((weights * v[..., None, :]).sum(axis=-1) * u).sum(axis=-1)

    line, offset = subject - plate, rgb - plate
    alpha = dot(offset, line) / np.maximum(dot(line, line), 1e-6)
    miss = offset - alpha[..., None] * line
    return alpha, np.sqrt(np.maximum(dot(miss, miss), 0))


def least_alpha(rgb: Floats, plate: Floats) -> Floats:
    """The least alpha that could make a pixel this pale, or this dark.

    No subject is paler than white or darker than black. The plate's weakest channel tests the
    one and its strongest the other, with some room left for folds and shadows.
    """
    low, high = plate.min(axis=-1), plate.max(axis=-1)
    in_weakest = np.where(plate == low[..., None], rgb, 1).min(axis=-1)
    in_strongest = np.where(plate == high[..., None], rgb, 0).max(axis=-1)
    if_white = (in_weakest - 1.1 * low - 0.02) / np.maximum(1 - low, 0.1)
    if_black = 1 - in_strongest / np.maximum(0.7 * high, 1e-6)
    return np.maximum(if_white, if_black)


def project_on_gray(rgb: Floats, plate: Floats) -> tuple[Floats, Floats]:
    """Alpha and misfit if the subject is some gray: α is the share of the chroma that is gone."""
    along, across = along_and_across(rgb, plate)
    return 1 - along + across, across * vividness(plate) / (COLOR_NOISE / 2)


def read_alpha(
    rgb: Floats, plate: Floats, subject: Floats, weights: Floats
) -> tuple[Floats, Floats]:
    """Return the alpha of doubtful pixels, and the subject's color that best explains them.

    A pixel far off the line from plate to subject blends something else, such as glass, steam
    or a veil. Those are mostly gray, so gray is the second guess.
    """
    if_nearby, misfit = project(rgb, plate, subject, weights)
    if_gray, gray_misfit = project_on_gray(rgb, plate)
    grayness = misfit**2 / (misfit**2 + gray_misfit**2 + 5**2)
    alpha = (1 - grayness) * if_nearby.clip(0, 1) + grayness * if_gray.clip(0, 1)
    alpha = np.maximum(alpha, least_alpha(rgb, plate))

    gray = (rgb.mean(axis=-1) - (1 - alpha) * plate.mean(axis=-1)) / np.maximum(alpha, 0.01)
    color = subject + grayness[..., None] * (gray.clip(0, 1)[..., None] - subject)
    return np.interp(alpha, READ, REPORTED).astype(np.float32), color
