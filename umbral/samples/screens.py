"""Photographs before a colored screen, whose true alpha and foreground are known."""

import colorsys
import io
from numbers import Integral
from typing import NamedTuple

import numpy as np
from numpy.random import MT19937, RandomState
from numpy.typing import NDArray
from PIL import Image, ImageOps

from umbral.core.errors import unknown
from umbral.messages import _
from umbral.samples.subjects import SUBJECTS
from umbral.samples.translucent import STAGE, clouds

Floats = NDArray[np.floating]

HUES = {  # In degrees. The greens run from lime to teal, and the blues from sky to royal.
    "green": (95, 158),
    "blue": (205, 230),
    "cyan": (175, 195),
    "purple": (265, 285),
    "magenta": (295, 320),
    "red": (350, 360),
    "yellow": (52, 62),
}
TROUBLES = ("hot spot", "black clothes", "pale clothes", "green clothes")


class ScreenScene(NamedTuple):
    """A photograph, and the answer that a perfect keyer would give for it.

    Attributes
    ----------
    image : (H, W, 3) uint8 array
        What the camera recorded.
    alpha : (H, W) float array
        The share of each pixel that the subject covers. A cast shadow is screen, so 0.
    foreground : (H, W, 3) float array
        The subject's color in [0, 1] before any spill; black where alpha is 0.
    """

    image: NDArray[np.uint8]
    alpha: Floats
    foreground: Floats


def pairing(seed: int) -> tuple[str, str]:
    """Return the subject and the screen that a seed has by default."""
    return list(SUBJECTS)[seed % len(SUBJECTS)], "blue" if seed % 3 == 2 else "green"


def screen_scene(
    seed: int = 0,
    *,
    subject: str | None = None,
    screen: str | None = None,
    height: int = 360,
    trouble: str | None = None,
) -> ScreenScene:
    """Photograph a subject in front of a cloth screen, and keep the truth.

    The cloth is unevenly lit and wrinkled, the subject casts a shadow on it and catches its
    color, and the camera adds noise and saves a JPEG.

    Parameters
    ----------
    seed : int
        Decides everything that is not given. The same seed gives the same scene.
    subject : {"astronaut", "coffee", "cat", "motorcycle"}, optional
        With hair, with glass and steam, with fur and whiskers, or with motion blur. By default
        consecutive seeds take them in turn.
    screen : {"green", "blue", "cyan", "purple", "magenta", "red", "yellow"}, optional
        By default every third seed is blue and the rest are green, so twelve in a row hold
        every subject on both.
    height : int
        From 90 to 720 pixels. The width is 4/3 of it.
    trouble : {"hot spot", "black clothes", "pale clothes", "green clothes"}, optional
        A lamp that washes part of the screen nearly white, or a dye for the lower half of the
        subject: black, with a deep shadow beside it; the screen's own hue, paler; or green.

    Returns
    -------
    ScreenScene

    Examples
    --------
    >>> image, alpha, foreground = screen_scene(1, subject="cat", screen="blue")
    >>> image.shape, alpha.shape
    ((360, 480, 3), (360, 480))
    """
    if not isinstance(seed, Integral) or seed < 0:
        raise ValueError(
            _("seed must be a whole number, 0 or more, not {seed!r}").format(seed=seed)
        )
    if not isinstance(height, Integral) or not 90 <= height <= STAGE[1]:
        raise ValueError(
            _("height must be a whole number from 90 to {stage}, not {height!r}").format(
                stage=STAGE[1], height=height
            )
        )
    usual_subject, usual_screen = pairing(seed)
    subject = usual_subject if subject is None else subject
    screen = usual_screen if screen is None else screen
    if subject not in SUBJECTS:
        raise ValueError(unknown("subject", subject, SUBJECTS))
    if screen not in HUES:
        raise ValueError(unknown("screen", screen, HUES))
    if trouble is not None and trouble not in TROUBLES:
        raise ValueError(unknown("trouble", trouble, TROUBLES))

    # RandomState, unlike the newer Generator, draws the same numbers in every NumPy.
    posing, lighting, sensor = (RandomState(MT19937([int(seed), part])) for part in range(3))
    size = (int(height) * 4 // 3, int(height))
    stage = SUBJECTS[subject](posing).resize(size, Image.Resampling.HAMMING)
    rgba = np.asarray(ImageOps.mirror(stage) if posing.random() < 0.5 else stage) / 255
    alpha, foreground = rgba[..., 3].copy(), rgba[..., :3] * (rgba[..., 3:] > 0)

    cloth = _cloth(lighting, screen, size)
    bounce = cloth.mean(axis=(0, 1))
    folds, shadow = _folds(lighting, size), _shadow(lighting, alpha)
    if trouble == "hot spot":
        cloth = cloth + _glare(RandomState(MT19937([int(seed), 3])), alpha) * (1 - cloth)
    elif trouble == "black clothes":
        foreground, shadow = _dressed(foreground, alpha, np.full(3, 0.05)), shadow**3
    elif trouble == "pale clothes":
        foreground = _dressed(foreground, alpha, 0.5 + 0.4 * bounce / bounce.max())
    elif trouble == "green clothes":
        foreground = _dressed(foreground, alpha, np.array([0.15, 0.6, 0.2]))
    backdrop = cloth * (folds * shadow)[..., None]
    lit = _spill(lighting, foreground, alpha, bounce)
    cover = alpha[..., None]
    return ScreenScene(_camera(sensor, cover * lit + (1 - cover) * backdrop), alpha, foreground)


def _grid(size: tuple[int, int]) -> tuple[Floats, Floats]:
    """Return x and y, measured from the center in picture heights."""
    width, height = size
    x, y = np.arange(width) - width / 2, np.arange(height) - height / 2
    return x[None, :] / height, y[:, None] / height


def _cloth(rng: RandomState, screen: str, size: tuple[int, int]) -> Floats:
    """Return a flat screen under one lamp: pale at the hot spot, dimmer away from it."""
    hue = rng.uniform(*HUES[screen]) / 360
    dye = np.array(colorsys.hsv_to_rgb(hue, rng.uniform(0.6, 0.92), rng.uniform(0.58, 0.88)))
    x, y = _grid(size)
    beam = np.exp(-((x - rng.uniform(-0.5, 0.5)) ** 2 + (y - rng.uniform(-0.4, 0.2)) ** 2) / 0.5)
    fall_off = rng.uniform(0.3, 0.55)
    sheen = rng.uniform(0.03, 0.12) * beam**2
    room_light = rng.uniform(0.02, 0.06) * (1 - beam)[..., None] * (1, 0.5, 0.1)
    return dye * (1 - fall_off * (1 - beam))[..., None] + sheen[..., None] + room_light


def _folds(rng: RandomState, size: tuple[int, int]) -> Floats:
    """Return the shading, around 1, of hanging folds, sharp wrinkles and the weave."""
    x, y = _grid(size)
    drape = clouds(rng, (14, 2), size) + 0.4 * clouds(rng, (30, 3), size)
    shading = rng.uniform(0.02, 0.06) * drape + 0.008 * clouds(rng, (200, 150), size)
    wander = 0.006 * clouds(rng, (8, 6), size)
    for _each in range(rng.randint(6, 16)):
        angle, (x0, y0) = rng.normal(0, 0.7), rng.uniform(-0.6, 0.6, 2)
        across = (x - x0) * np.cos(angle) + (y - y0) * np.sin(angle) + wander
        lengthwise = (y - y0) * np.cos(angle) - (x - x0) * np.sin(angle)
        # One side of a ridge faces the lamp and the other faces away.
        slope = across / rng.uniform(0.003, 0.014)
        fade = np.exp(-((lengthwise / rng.uniform(0.12, 0.45)) ** 2))
        shading = shading + rng.uniform(0.08, 0.24) * slope / (1 + slope**2) * fade
    return 1 + shading


def _shadow(rng: RandomState, alpha: Floats) -> Floats:
    """Return the share of the light that gets past the subject to the screen."""
    from scipy.ndimage import gaussian_filter, shift

    offset = len(alpha) * np.array([rng.uniform(0.01, 0.05), rng.uniform(-0.12, 0.12)])
    blocked = shift(alpha, offset, order=0, mode="nearest")
    penumbra = len(alpha) * rng.uniform(0.012, 0.03)
    return 1 - rng.uniform(0.2, 0.45) * gaussian_filter(blocked, penumbra)


def _glare(rng: RandomState, alpha: Floats) -> Floats:
    """Return how far a lamp washes the screen toward white, on the subject's emptier side."""
    x, y = _grid(alpha.shape[::-1])
    x0 = rng.uniform(0.4, 0.55) * (1 if (alpha * x).sum() < 0 else -1)
    y0, width = rng.uniform(-0.35, -0.15), rng.uniform(0.09, 0.15)
    beam = np.exp(-((x - x0) ** 2 + (y - y0) ** 2) / (2 * width**2))
    return rng.uniform(0.6, 0.85) * beam[..., None]


def _dressed(foreground: Floats, alpha: Floats, dye: Floats) -> Floats:
    """Dye the lower half of the subject, keeping a little of its shading."""
    waist = np.median(np.nonzero(alpha > 0.5)[0])
    clothes = (alpha > 0) & (np.arange(len(alpha))[:, None] > waist)
    shading = 0.8 + 0.3 * foreground.mean(axis=2, keepdims=True)
    return np.where(clothes[..., None], dye * shading, foreground)


def _spill(rng: RandomState, foreground: Floats, alpha: Floats, screen: Floats) -> Floats:
    """Tint the subject with light bounced off the screen, most of all along its rim."""
    from scipy.ndimage import gaussian_filter

    rim = 1 - gaussian_filter(alpha, len(alpha) / 45)
    share = rng.uniform(0.15, 0.35) * (0.12 + np.minimum(1.6 * rim, 0.88))
    bounced = (0.12 + foreground.mean(axis=2, keepdims=True)) * screen / screen.max()
    return foreground + share[..., None] * (bounced - foreground)


def _camera(rng: RandomState, light: Floats) -> NDArray[np.uint8]:
    """Add sensor noise, round to 8 bits, and pass the picture through a JPEG."""
    noisy = 255 * light + rng.normal(0, rng.uniform(1.5, 4), light.shape)
    file = io.BytesIO()
    picture = Image.fromarray(np.clip(noisy, 0, 255).round().astype(np.uint8))
    picture.save(file, "JPEG", quality=int(rng.randint(82, 96)))
    return np.array(Image.open(file))
