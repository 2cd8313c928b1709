"""Taking the screen out of the subject's color."""

import numpy as np

from umbral.chroma.pictures import Floats
from umbral.chroma.screen import along_and_across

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
    along, across = along_and_across(color, screen)
    core_along, core_across = along_and_across(core, screen)
    own = core_along - WEDGE * core_across
    own *= ((own - 0.06) / 0.12).clip(0, 1)
    excess = along - WEDGE * across - own
    limit = np.minimum(0.13, 0.25 * np.sqrt(along**2 + across**2))
    gained = np.minimum(along - core_along, limit * exposure)
    spill = np.maximum(excess, gained).clip(0, None)
    cleaned = color.copy(order="K")
    for k, tint in enumerate(screen - screen.min()):
        cleaned[..., k] -= tint * spill
    return cleaned
