"""The chroma key: find the screen, map the frame, then cut."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from umbral.chroma.alpha import read_alpha, reliability
from umbral.chroma.inputs import as_rgb, checked
from umbral.chroma.matte import Matte
from umbral.chroma.nearby import nearby_colors
from umbral.chroma.pictures import Floats, Shape, blur, resize, resize_rows, shrink, strips
from umbral.chroma.screen import find_screen
from umbral.chroma.spill import despill, unmix
from umbral.chroma.trimap import sure_screen, sure_subject

MAP_PIXELS = 800_000  # A larger photograph is mapped on a reduced copy, and cut at full size.


class Maps(NamedTuple):
    """What the keyer learns of a picture before it cuts. Each covers the frame, at its own size."""

    trimap: Floats  # 0 for sure screen, 1 for sure subject, and between them for doubt.
    plate: Floats  # The screen, as if the subject had stepped away.
    subject: Floats  # The color of the nearest sure subject.
    weights: Floats  # See `reliability`.
    core: Floats  # The color deep inside the subject, out of the reach of spill.
    exposure: Floats  # From 0 to 1, how near the screen is.

    def at(self, shape: Shape, rows: slice = slice(None)) -> "Maps":
        """The maps as they fall on these `rows` of a picture of this `shape`."""
        return Maps._make(
            resize_rows(part.__getitem__, (0, 0, part.shape[1], len(part)), shape, rows)
            for part in self
        )


def map_frame(rgb: Floats, screen: Floats) -> Maps:
    """Find what is sure, and spread its colors over what is not."""
    is_screen = sure_screen(rgb, screen)
    plate = nearby_colors(rgb, is_screen)
    is_subject, core = sure_subject(rgb, is_screen, plate)
    subject = nearby_colors(rgb, is_subject)
    trimap = np.select([is_screen, is_subject], [0, 1], 0.5).astype(np.float32)
    outside = resize((~is_subject).astype(np.float32), plate.mean.shape)
    exposure = (2 * blur(outside, 3)).clip(0, 1)
    return Maps(trimap, plate.mean, subject.mean, reliability(plate, subject), core.mean, exposure)


def cut(rgb: Floats, screen: Floats, maps: Maps) -> Matte:
    """Read each pixel's alpha and color, given maps of the same size as `rgb`."""
    alpha, subject = maps.trimap.round(), maps.subject.copy()
    doubt = (maps.trimap > 0.01) & (maps.trimap < 0.99)
    alpha[doubt], subject[doubt] = read_alpha(
        rgb[doubt], maps.plate[doubt], subject[doubt], maps.weights[doubt]
    )
    color = unmix(rgb, alpha, maps.plate, subject)
    return Matte(alpha, despill(color, screen, maps.core, maps.exposure))


def chroma_key(rgb: ArrayLike) -> Matte:
    """Cut a subject from a green or blue screen, with no parameter to set.

    A photograph is α·F + (1 − α)·B: the subject F over the screen B. We find the screen's
    hue, estimate B and F near each doubtful pixel, read α from where the pixel lies between
    them, and take the screen's light out of F. A shadow on the screen counts as screen.

    Parameters
    ----------
    rgb : array_like, shape (H, W, 3) or (H, W, 4)
        Of any real dtype. What a fourth channel makes transparent stays transparent.

    Returns
    -------
    Matte
        ``alpha`` (H, W) and the despilled ``foreground`` (H, W, 3), as float32 from 0 to 1.

    Raises
    ------
    ThresholdError
        If the picture is gray or has no screen.

    Examples
    --------
    >>> photograph = np.full((40, 60, 3), (40, 180, 60))
    >>> photograph[10:, 20:40] = (200, 40, 40)
    >>> photograph[10:, 40] = (120, 110, 50)  # Half subject, half screen.
    >>> chroma_key(photograph).alpha[25, 39:42].round(1).tolist()
    [1.0, 0.5, 0.0]
    """
    stored = checked(rgb, "photograph")
    picture = as_rgb(stored)
    small = shrink(picture, MAP_PIXELS)
    screen = find_screen(small)
    maps = map_frame(small, screen)
    alpha = np.empty(picture.shape[:2], np.float32)
    for rows in strips(picture.shape):  # Our copy of the picture turns into the foreground.
        alpha[rows], picture[rows] = cut(picture[rows], screen, maps.at(picture.shape, rows))
        alpha[rows] *= stored.opacity(rows)
    return Matte(alpha, picture)
