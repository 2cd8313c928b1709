"""Reading alpha: how far a pixel lies along the line from the plate to the subject."""

import numpy as np

from umbral.chroma.nearby import Nearby
from umbral.chroma.pictures import Floats
from umbral.chroma.screen import screenness

NOISE = 0.006  # The least deviation that we expect of any channel.
COLOR_NOISE = 0.02  # Cameras and JPEG keep color less faithfully than brightness.
CF = 0.15
FB = 4
LO = 0.03
HI = 0.05
BOUND = 0.7


def reliability(plate: Nearby, subject: Nearby) -> Floats:
    """A 3 × 3 matrix for each cell, which discounts the directions in which color varies anyway.

    It is the inverse of a covariance. Where folds make the screen lighter and darker, for
    instance, a change of brightness says little about alpha, and a change of hue says much.
    """
    noise = NOISE**2 * np.eye(3) + COLOR_NOISE**2 * (np.eye(3) - 1 / 3)
    shading = 0.05**2 * plate.mean[..., :, None] * plate.mean[..., None, :]
    covariance = plate.covariance + CF * subject.covariance + shading + noise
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
    """The subject cannot take light away, so a pixel this dark must hide this much screen."""
    return 1 - rgb.max(
        axis=-1, where=plate == plate.max(axis=-1, keepdims=True), initial=0
    ) / np.maximum(BOUND * plate.max(axis=-1), 1e-6)


def read_alpha(rgb: Floats, plate: Floats, subject: Floats, weights: Floats) -> Floats:
    """Alpha for pixels that may be a blend of the plate and the nearby subject.

    A pixel far off the line blends something else, such as glass, steam or a veil. Those are
    mostly gray, and the alpha of anything gray is the share of the plate's chroma that is gone.
    """
    on_line, misfit = project(rgb, plate, subject, weights)
    if_gray = 1 - screenness(rgb, plate)
    doubt = misfit**2 / (misfit**2 + FB**2)
    alpha = (1 - doubt) * on_line.clip(0, 1) + doubt * if_gray.clip(0, 1)
    alpha = np.maximum(alpha, least_alpha(rgb, plate))
    return ((alpha - LO) / (1 - LO - HI)).clip(0, 1)
