"""Old handwritten pages, damaged to order, with the exact truth of where the ink is."""

from numbers import Integral, Real
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from umbral.core.parameters import Number
from umbral.messages import _
from umbral.samples.handwriting import Floats, write

_PAPER = 225  # the gray level of clean paper in full light


class Page(NamedTuple):
    """An 8-bit picture, and the mask that is True on its ink."""

    image: NDArray[np.uint8]
    truth: NDArray[np.bool_]


def degraded_page(
    seed: int = 0,
    *,
    shape: tuple[int, int] = (320, 560),
    size: float = 16,
    stroke: float = 3.5,
    contrast: float = 0.7,
    fading: float = 0.25,
    light: float = 0.55,
    stains: float = 0.35,
    bleed: float = 0.25,
    border: float = 0,
    blur: float = 0.7,
    noise: float = 4,
) -> Page:
    """Write a page by hand, then age it.

    Each kind of damage has a strength, and 0 turns it off. Changing one strength leaves the
    writing and the other damage where they were. A seed gives the same page on every machine.

    Parameters
    ----------
    seed : int
        Chooses the words, and where the damage falls.
    shape : (int, int)
        Rows and columns, each from 16 to 5,000.
    size : float
        The height of a small letter in pixels, from 6 to 100.
    stroke : float
        The width of a downstroke in pixels, from 1 to 40. Upstrokes are about half as wide.
    contrast : float
        The share of the light that fresh ink absorbs, from 0 to 1.
    fading : float
        The share of that contrast lost where the ink is palest, from 0 to 1.
    light : float
        Uneven light: the share lost in the darkest corner, from 0 to 1.
    stains : float
        The share of the light that the darkest stain absorbs, from 0 to 1.
    bleed : float
        How strongly the back of the sheet shows through, from 0 to 1 (as dark as the front).
    border : float
        The darkness of the scanner's lid, seen along the left and bottom edges, from 0 to 1.
    blur : float
        The standard deviation of the lens's blur in pixels, from 0 to 20.
    noise : float
        The standard deviation of the paper's grain and the sensor's noise, in gray levels.

    Returns
    -------
    Page
        ``image``, and ``truth``: the pixels more than half covered by the ink of the front.

    Examples
    --------
    >>> image, truth = degraded_page(1, stains=0.6, bleed=0)
    >>> image.shape, bool(image[truth].mean() < image[~truth].mean())
    ((320, 560), True)
    """
    from scipy.ndimage import gaussian_filter

    if np.shape(shape) != (2,):
        raise ValueError(_("shape must be (rows, columns), not {shape!r}.").format(shape=shape))
    _require(Integral, 0, 2**32 - 1, seed=seed)
    _require(Integral, 16, 5000, rows=shape[0], columns=shape[1])
    _require(Real, 0, 1, contrast=contrast, fading=fading, light=light)
    _require(Real, 0, 1, stains=stains, bleed=bleed, border=border)
    _require(Real, 6, 100, size=size)
    _require(Real, 1, 40, stroke=stroke)
    _require(Real, 0, 20, blur=blur)
    _require(Real, 0, 255, noise=noise)

    # NumPy promises never to change RandomState's numbers; it makes no such promise of Generator.
    front, back, pen, lamp, spill, lid, sensor = (
        np.random.RandomState([seed, stream]) for stream in range(7)
    )
    edge = _lid(lid, shape, size) if border else np.zeros(shape)
    ink = write(front, shape, size, stroke) * (edge == 0)

    # Each layer lets through a share of the light, so the layers multiply.
    page = _PAPER * (1 - contrast * ink * (1 - fading * _clouds(pen, shape, 3 * size)))
    if bleed:
        mirrored = np.roll(write(back, shape, size, stroke)[:, ::-1], int(0.9 * size), axis=0)
        soaked = gaussian_filter(mirrored, 0.3 * stroke) * (0.6 + 0.4 * _clouds(back, shape, 90))
        page *= 1 - bleed * contrast * np.minimum(1.4 * soaked, 1)
    if stains:
        page *= 1 - stains * _stains(spill, shape)
    page *= (1 - light * _shadow(lamp, shape)) * (1 - border * edge)
    page = gaussian_filter(page, blur)
    if noise:
        page += noise * _grain(sensor, shape)
    return Page(np.clip(np.rint(page), 0, 255).astype(np.uint8), ink > 0.5)


def _require(kind: type, low: float, high: float, **values: float) -> None:
    for name, value in values.items():
        if not (isinstance(value, kind) and low <= value <= high):
            allowed = Number("", low, high, whole=kind is Integral).allowed
            message = _("{name} must be {allowed}, not {value}.")
            raise ValueError(message.format(name=name, allowed=allowed, value=repr(value)))


def _stretch(field: Floats) -> Floats:
    return (field - field.min()) / np.ptp(field)


def _clouds(random: np.random.RandomState, shape: tuple[int, int], width: float) -> Floats:
    """A smooth random field from 0 to 1, whose patches are about `width` pixels across."""
    from scipy.interpolate import CubicSpline

    field = random.standard_normal([int(side / width) + 3 for side in shape])
    for axis, side in enumerate(shape):
        knots = np.arange(field.shape[axis])
        field = CubicSpline(knots, field, axis=axis)(0.5 + np.arange(side) / width)
    return _stretch(field)


def _shadow(random: np.random.RandomState, shape: tuple[int, int]) -> Floats:
    """From 0 near a lamp that stands to the left or right, to 1 in the farthest corner."""
    y, x = np.linspace(0, 1, shape[0])[:, None], np.linspace(0, 1, shape[1])
    lamp_y, lamp_x = random.uniform(0, 1), random.randint(2)
    return _stretch((x - lamp_x) ** 2 + 0.4 * (y - lamp_y) ** 2)


def _stains(random: np.random.RandomState, shape: tuple[int, int]) -> Floats:
    """From 0 to 1: mottled paper, dried puddles with darker rims, and small spots of mold."""
    y, x = np.ogrid[: shape[0], : shape[1]]
    side = min(shape)
    ragged = _clouds(random, shape, side / 4) + 0.35 * _clouds(random, shape, side / 14)
    ragged += 0.1 * _clouds(random, shape, side / 50)
    stain = 0.25 * _clouds(random, shape, side / 3) * ragged
    for radius in side * random.uniform([0.25, 0.15, 0.1], [0.4, 0.25, 0.15]):
        row, column = random.uniform(0.1, 0.9, 2) * shape
        depth = radius * (0.2 + 1.1 * ragged) - np.hypot(y - row, x - column)
        puddle = np.clip(depth / 8, 0, 1) * (0.55 + 0.4 * np.exp(-np.abs(depth) / 18))
        stain += (1 - stain) * puddle
    for radius in side * random.uniform(0.006, 0.022, 12):
        row, column = random.uniform(0, 1, 2) * shape
        spot = np.exp(-(((y - row) / radius) ** 2)) * np.exp(-(((x - column) / radius) ** 2))
        stain += (1 - stain) * spot * random.uniform(0.4, 0.9)
    return stain / stain.max()


def _lid(random: np.random.RandomState, shape: tuple[int, int], size: float) -> Floats:
    """1 beyond the worn left and bottom edges of the sheet, and 0 on the sheet."""
    y, x = np.ogrid[: shape[0], : shape[1]]
    worn = size * (0.9 + 0.5 * _clouds(random, shape, 60) + 0.15 * _clouds(random, shape, 9))
    return np.clip(worn - np.minimum(x, shape[0] - 1 - y), 0, 1)


def _grain(random: np.random.RandomState, shape: tuple[int, int]) -> Floats:
    """Noise of standard deviation 1: partly the paper's fibers, mostly the sensor's."""
    from scipy.ndimage import gaussian_filter

    fibers = gaussian_filter(random.standard_normal(shape), (0.8, 2))
    return 0.5 * fibers / fibers.std() + np.sqrt(0.75) * random.standard_normal(shape)
