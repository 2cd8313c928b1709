"""The chroma key: find the screen, make a trimap, then solve for alpha and color."""

import numpy as np
from numpy.typing import ArrayLike

from umbral._engine.blocks import in_parallel, split, whole
from umbral.chroma.alpha import despill, precision, unmix
from umbral.chroma.inputs import Stored, checked, checked_mask
from umbral.chroma.local_colors import local_colors
from umbral.chroma.matte import Matte
from umbral.chroma.resampling import Floats, Mask, Tile, blur, pick, resize, shrink
from umbral.chroma.screen import find_screen
from umbral.chroma.trimap import RIM, sure_screen, sure_subject

MAP_PIXELS = 800_000  # A larger photograph gets its trimap from a reduced copy.
TILE = (256, 384)  # Small enough to stay in the processor's cache.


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
        A rough mask of what must stay, for clothes that are too like the screen. All of it comes
        out solid, so paint inside the outline: it spreads over adjoining pixels of its colors.
    drop : array_like, shape (H, W), optional
        A garbage matte, for walls, stands and tape. All of it comes out clear, even inside `keep`.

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
    return key_frame(rgb, None, keep, drop)


def measure_screen(rgb: ArrayLike, keep: ArrayLike | None, drop: ArrayLike | None) -> Floats:
    """The screen's color in one frame, for `key_frame` to use on all the frames of a clip."""
    return find_screen(*_reduced(*_checked(rgb, keep, drop)))


def key_frame(
    rgb: ArrayLike, screen: Floats | None, keep: ArrayLike | None, drop: ArrayLike | None
) -> Matte:
    """Do the work of `chroma_key`, with the color of the `screen` if that is known."""
    stored, kept, dropped = _checked(rgb, keep, drop)
    small, *masks = _reduced(stored, kept, dropped)
    color = find_screen(small, *masks) if screen is None else screen
    is_screen = sure_screen(small, color, masks[0])
    plate = local_colors(small, is_screen)
    if not is_screen.any():  # The subject fills this frame of the clip.
        plate.mean[:] = color
    is_subject, core = sure_subject(small, color, is_screen, plate, *masks)
    subject = local_colors(small, is_subject)
    trimap = np.select([is_screen, is_subject], [0, 1], 0.5).astype(np.float32)
    maps = (plate.mean, subject.mean, precision(plate, subject))
    exposure = (2 * blur(resize(~is_subject, plate.mean.shape), RIM)).clip(0, 1)
    matte = Matte(np.empty(kept.shape, np.float32), np.empty((*kept.shape, 3), np.float32))

    def cut(tile: Tile) -> None:
        def here(part: Floats) -> Floats:
            return resize(part, kept.shape, tile)

        alpha, pixels = np.maximum(here(trimap), kept[tile]), stored.rgb(tile)
        unknown, alpha = np.abs(alpha - 0.5) < 0.49, alpha.round()
        own = np.where(alpha[..., None] > 0, pixels, here(subject.mean))
        if unknown.any():
            parts = (pick(part, unknown) for part in (pixels, *map(here, maps)))
            alpha[unknown], own[unknown] = unmix(*parts)
        if alpha.any():
            own = despill(own, color, here(core.mean), here(exposure))
            own[kept[tile]] = pixels[kept[tile]]  # What is kept is kept as it is.
        matte.alpha[tile] = alpha * stored.opacity(tile) * ~dropped[tile]
        for k in range(3):
            matte.foreground[tile][..., k] = own[..., k].clip(0, 1)

    in_parallel(cut, split(whole(kept.shape), TILE))
    return matte


def _checked(
    rgb: ArrayLike, keep: ArrayLike | None, drop: ArrayLike | None
) -> tuple[Stored, Mask, Mask]:
    stored = checked(rgb, "rgb")
    shape = stored.values.shape[:2]
    return stored, checked_mask(keep, "keep", shape), checked_mask(drop, "drop", shape)


def _reduced(stored: Stored, keep: Mask, drop: Mask) -> tuple[Floats, Mask, Mask]:
    small = shrink(stored.rgb, (*keep.shape, 3), MAP_PIXELS)
    keep, drop = (
        shrink(mask.__getitem__, mask.shape, MAP_PIXELS) > 0.5
        if mask.any()
        else np.zeros(small.shape[:2], bool)
        for mask in (keep, drop)
    )
    return small, keep, drop
