"""Taking the screen out of the subject's color."""

import numpy as np

from umbral.chroma.pictures import Floats
from umbral.chroma.screen import screenness

REL = 0.15
FL = 0.1


def unmix(rgb: Floats, alpha: Floats, plate: Floats, subject: Floats) -> Floats:
    """Solve ``rgb = α F + (1 − α) plate`` for F, leaning on the nearby `subject` where α is small.

    Plain division by α would multiply the noise of a faint hair tenfold.
    """
    a = alpha[..., None]
    unexplained = rgb - (a * subject + (1 - a) * plate)
    return subject + unexplained * a / (a**2 + FL * (1 - a) ** 2)


def despill(color: Floats, screen: Floats, core: Floats, exposure: Floats) -> Floats:
    """Subtract the light that the screen threw on the subject."""
    wedge = 3**-0.5  # Screenness is then positive within 60° of the screen's hue.
    own = screenness(core, screen, wedge)
    own = own * ((own - 0.08) / 0.12).clip(0, 1)
    excess = screenness(color, screen, wedge) - own
    tint = np.minimum(screenness(color - core, screen, 0), REL * exposure)
    spill = np.maximum(excess, tint).clip(0, None)
    return (color - spill[..., None] * (screen - screen.min())).clip(0, 1)
