"""The chroma key: survey the picture, then cut it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from umbral.chroma.alpha import read_alpha, reliability
from umbral.chroma.matte import Matte
from umbral.chroma.nearby import nearby_colors
from umbral.chroma.pictures import Floats, as_floats, blur, enlarge, resize, shrink, strips
from umbral.chroma.screen import find_screen
from umbral.chroma.spill import despill, unmix
from umbral.chroma.trimap import sure_screen, sure_subject

SURVEY_PIXELS = 800_000


class Survey(NamedTuple):
    """What the keyer learns of a picture before it cuts: maps of the frame, at any size."""

    trimap: Floats  # 0 for sure screen, 1 for sure subject, and between them for doubt.
    plate: Floats  # The screen, as if the subject had stepped away.
    subject: Floats  # The color of the nearest sure subject.
    weights: Floats  # See `reliability`.
    core: Floats  # The color deep inside the subject, out of the reach of spill.
    exposure: Floats  # From 0 to 1, how near the screen is.

    def at(self, shape: tuple[int, ...], rows: slice = slice(None)) -> "Survey":
        """The maps as they fall on these `rows` of a picture of this `shape`."""
        return Survey(*(enlarge(part, shape, rows) for part in self))


def survey(rgb: Floats, screen: Floats) -> Survey:
    """Find what is sure, and spread its colors over what is not."""
    is_screen = sure_screen(rgb, screen)
    plate = nearby_colors(rgb, is_screen)
    is_subject, core = sure_subject(rgb, is_screen, plate)
    subject = nearby_colors(rgb, is_subject)
    trimap = np.select([is_screen, is_subject], [0, 1], 0.5).astype(np.float32)
    exposure = (2 * blur(resize(1 - is_subject.astype(np.float32), plate.mean.shape), 3)).clip(0, 1)
    return Survey(
        trimap, plate.mean, subject.mean, reliability(plate, subject), core.mean, exposure
    )


def cut(rgb: Floats, screen: Floats, maps: Survey) -> Matte:
    """Read each pixel's alpha and color, given a survey of the same size as `rgb`."""
    alpha = maps.trimap.round()
    doubt = (maps.trimap > 0.01) & (maps.trimap < 0.99)
    alpha[doubt] = read_alpha(*(x[doubt] for x in (rgb, maps.plate, maps.subject, maps.weights)))
    color = unmix(rgb, alpha, maps.plate, maps.subject)
    return Matte(alpha, despill(color, screen, maps.core, maps.exposure))


def chroma_key(rgb: ArrayLike) -> Matte:
    """Cut a subject from a green or blue screen."""
    picture = as_floats(rgb, "photograph")
    small = shrink(picture, SURVEY_PIXELS)
    screen = find_screen(small)
    maps = survey(small, screen)
    alpha = np.empty(picture.shape[:2], np.float32)
    for rows in strips(picture.shape):  # Our copy of the picture turns into the foreground.
        alpha[rows], picture[rows] = cut(picture[rows], screen, maps.at(picture.shape, rows))
    return Matte(alpha, picture)
