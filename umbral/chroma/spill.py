"""Taking the screen out of the subject's color."""

import numpy as np

from umbral.chroma.pictures import Floats
from umbral.chroma.screen import chroma, screenness

WEDGE = 3**-0.5  # At this strictness, screenness is positive within 60° of the screen's hue.


def unmix(rgb: Floats, alpha: Floats, plate: Floats, subject: Floats) -> Floats:
    """Solve ``rgb = α F + (1 − α) plate`` for F, leaning on the nearby `subject` where α is small.

    Plain division by an α of 0.1 would multiply the noise tenfold.
    """
    a = alpha[..., None]
    unexplained = rgb - (a * subject + (1 - a) * plate)
    return subject + unexplained * a / (a**2 + 0.2 * (1 - a) ** 2)


def despill(color: Floats, screen: Floats, core: Floats, exposure: Floats) -> Floats:
    """Subtract the light that the screen threw on the subject.

    For a pure green screen and a `core` that is not green, this is the old rule of lowering
    green to the greater of red and blue, with a little more taken at the rim.

    Parameters
    ----------
    color, screen
        The subject's colors, and the screen's.
    core
        The color deep inside the subject. If that is plainly green, the green is its own.
    exposure
        From 0 to 1, how near the screen is. Skin there turns olive long before it turns green,
        so we also take some of what it has gained over the core. Gray is left gray.
    """
    own = screenness(core, screen, WEDGE)
    own *= ((own - 0.08) / 0.12).clip(0, 1)
    excess = screenness(color, screen, WEDGE) - own
    limit = np.minimum(0.15, 0.25 * np.abs(chroma(color)) / np.abs(chroma(screen)))
    gained = np.minimum(screenness(color - core, screen, strictness=0), limit * exposure)
    spill = np.maximum(excess, gained).clip(0, None)
    return (color - spill[..., None] * (screen - screen.min())).clip(0, 1)
