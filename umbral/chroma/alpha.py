"""Reading alpha: how far a pixel lies along the line from the plate to the subject."""

import numpy as np

from umbral.chroma.nearby import Nearby
from umbral.chroma.pictures import Floats
from umbral.chroma.screen import chroma, screenness

NOISE = 0.012  # The least deviation that we expect of any channel.
COLOR_NOISE = 0.02  # More in color alone, which cameras and JPEG keep less faithfully.
CLEAR, SOLID = 0.03, 0.95  # Alpha beyond these is noise about 0 and 1.


def reliability(plate: Nearby, subject: Nearby) -> Floats:
    """A 3 × 3 matrix for each cell, which discounts the directions in which color varies anyway.

    It is the inverse of a covariance. Where folds make the screen lighter and darker, for
    instance, a change of brightness says little about alpha, and a change of hue says much.
    """
    noise = NOISE**2 * np.eye(3) + COLOR_NOISE**2 * (np.eye(3) - 1 / 3)
    shading = 0.05**2 * plate.mean[..., :, None] * plate.mean[..., None, :]
    # The subject's texture counts for less: most doubtful pixels hold little of it.
    covariance = plate.covariance + 0.15 * subject.covariance + shading + noise
    return np.linalg.inv(covariance).astype(np.float32)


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
        return np.einsum("...i,...ij,...j", u, weights, v)

    line, offset = subject - plate, rgb - plate
    alpha = dot(offset, line) / np.maximum(dot(line, line), 1e-6)
    miss = offset - alpha[..., None] * line
    return alpha, np.sqrt(np.maximum(dot(miss, miss), 0))


def least_alpha(rgb: Floats, plate: Floats) -> Floats:
    """The least alpha that could make a pixel this pale, or this dark.

    No subject is paler than white or darker than black. The plate's weakest channel tests the
    one and its strongest the other, with some room left for folds and shadows.
    """
    ends = np.argsort(plate, axis=-1)[..., [0, 2]]
    pixel, screen = np.take_along_axis(rgb, ends, -1), np.take_along_axis(plate, ends, -1)
    if_white = (pixel[..., 0] - 1.1 * screen[..., 0] - 0.02) / np.maximum(1 - screen[..., 0], 0.1)
    if_black = 1 - pixel[..., 1] / np.maximum(0.7 * screen[..., 1], 1e-6)
    return np.maximum(if_white, if_black)


def project_on_gray(rgb: Floats, plate: Floats) -> tuple[Floats, Floats]:
    """Alpha and misfit if the subject is some gray: α is the share of the chroma that is gone."""
    along = screenness(rgb, plate, strictness=0)
    across = along - screenness(rgb, plate)
    return 1 - along + across, across * np.abs(chroma(plate)) / (COLOR_NOISE / 2)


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
    return ((alpha - CLEAR) / (SOLID - CLEAR)).clip(0, 1), color
