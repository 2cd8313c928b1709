"""The chroma key: find the screen, map the frame, then cut."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from umbral._engine.blocks import Region, in_parallel, split, whole
from umbral.chroma.alpha import read_alpha, reliability
from umbral.chroma.inputs import checked
from umbral.chroma.keep import checked_keep, grow, mistaken_for_screen
from umbral.chroma.matte import Matte
from umbral.chroma.nearby import nearby_colors
from umbral.chroma.pictures import Floats, Mask, blur, enlarge, pick, resize, shrink
from umbral.chroma.screen import find_screen
from umbral.chroma.spill import despill, unmix
from umbral.chroma.trimap import sure_screen, sure_subject

MAP_PIXELS = 800_000  # A larger photograph is mapped on a reduced copy, and cut at full size.
TILE = (256, 384)  # Small enough to stay in the processor's cache.


class Maps(NamedTuple):
    """What the keyer learns of a picture before it cuts. Each covers the frame, at its own size."""

    trimap: Floats  # 0 for sure screen, 1 for sure subject, and between them for doubt.
    plate: Floats  # The screen, as if the subject had stepped away.
    subject: Floats  # The color of the nearest sure subject.
    weights: Floats  # See `reliability`.
    core: Floats  # The color deep inside the subject, out of the reach of spill.
    exposure: Floats  # From 0 to 1, how near the screen is.


def map_frame(rgb: Floats, screen: Floats, keep: Mask) -> Maps:
    """Find what is sure, and spread its colors over what is not."""
    is_screen = sure_screen(rgb, screen)
    if keep.any():
        clothes = mistaken_for_screen(rgb, screen, is_screen, keep)
        if (is_screen & ~clothes).any():
            is_screen, keep = is_screen & ~clothes, keep | clothes
    plate = nearby_colors(rgb, is_screen)
    is_subject, core = sure_subject(
        rgb, screen, is_screen, plate, grow(keep, rgb, is_screen, plate)
    )
    subject = nearby_colors(rgb, is_subject)
    trimap = np.select([is_screen, is_subject], [0, 1], 0.5).astype(np.float32)
    outside = resize((~is_subject).astype(np.float32), plate.mean.shape)
    exposure = (2 * blur(outside, 3)).clip(0, 1)
    return Maps(trimap, plate.mean, subject.mean, reliability(plate, subject), core.mean, exposure)


def cut(
    rgb: Floats, screen: Floats, maps: Maps, here: Callable[[Floats], Floats], keep: Mask
) -> Matte:
    """Read each pixel's alpha and color. `here` gives the part of a map that lies on `rgb`."""
    trimap = np.maximum(here(maps.trimap), keep)
    alpha = trimap.round()
    if trimap.max() <= 0.01:
        return Matte(alpha, here(maps.subject))
    if trimap.min() < 0.99:
        doubt, nearby = (trimap > 0.01) & (trimap < 0.99), here(maps.subject)
        pixels, plate = pick(rgb, doubt), pick(here(maps.plate), doubt)
        weights = pick(here(maps.weights), doubt)
        share, subject = read_alpha(pixels, plate, pick(nearby, doubt), weights)
        rgb = np.where(alpha[..., None] > 0, rgb, nearby)
        alpha[doubt], rgb[doubt] = share, unmix(pixels, share, plate, subject)
    return Matte(alpha, despill(rgb, screen, here(maps.core), here(maps.exposure)))


def chroma_key(
    rgb: ArrayLike, *, keep: ArrayLike | None = None, drop: ArrayLike | None = None
) -> Matte:
    """Cut a subject from a screen of any saturated hue, with no parameter to set.

    A photograph is α·F + (1 − α)·B: the subject F over the screen B. We find the screen's
    hue, estimate B and F near each doubtful pixel, read α from where the pixel lies between
    them, and take the screen's light out of F. Shadows and a lamp's glare count as screen.

    Parameters
    ----------
    rgb : array_like, shape (H, W, 3) or (H, W, 4)
        Of any real dtype. What a fourth channel makes transparent stays transparent.
    keep : array_like, shape (H, W), optional
        A rough mask of what must stay, for clothes that are too like the screen. All of it
        comes out solid, so paint inside the outline: the keyer extends
        the mask over the adjoining pixels of the same colors.
    drop : array_like, shape (H, W), optional
        A garbage matte: all of it comes out transparent, even where `keep` is set.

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
    shape = (*stored.values.shape[:2], 3)
    kept = np.broadcast_to(False, shape[:2]) if keep is None else checked_keep(keep, shape)
    small = shrink(stored.rgb, shape, MAP_PIXELS)
    small_kept = np.zeros(small.shape[:2], bool)
    if keep is not None:
        small_kept = shrink(lambda rows: kept[rows].astype("f4"), kept.shape, MAP_PIXELS) > 0.5
    screen = find_screen(small, small_kept)
    maps = map_frame(small, screen, small_kept)
    alpha, foreground = np.empty(shape[:2], np.float32), np.empty(shape, np.float32)

    def cut_tile(tile: Region) -> None:
        here = partial(enlarge, shape=shape, tile=tile)
        part = cut(stored.rgb(tile), screen, maps, here, kept[tile])
        alpha[tile] = part.alpha * stored.opacity(tile)
        for k in range(3):
            foreground[tile][..., k] = part.foreground[..., k].clip(0, 1)

    in_parallel(cut_tile, split(whole(shape[:2]), TILE))
    if drop is not None:
        alpha[checked_keep(drop, shape)] = 0
    return Matte(alpha, foreground)
