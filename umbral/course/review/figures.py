"""The unlabeled cases of the review, and its figures."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from umbral._engine.level_scale import regrouped
from umbral.core.counting import histogram
from umbral.core.errors import quietly
from umbral.core.pixels import Mask
from umbral.messages import _
from umbral.methods.catalog import binarize
from umbral.methods.otsu import threshold_otsu
from umbral.samples import load
from umbral.teaching.drawing.parts import draw_histogram, draw_picture
from umbral.teaching.drawing.style import Figure, new_figure

SHAPE = (180, 240)


class Scene(NamedTuple):
    """A generated picture, and where its objects are."""

    image: NDArray[np.uint8]
    truth: Mask


def scene(letter: str, seed: int = 0) -> Scene:
    """Case A, B or C: dark discs on a brighter ground."""
    rng = np.random.default_rng([seed, ord(letter)])
    if letter == "A":
        truth = _discs(rng, 12, 13, 19)
        return _photographed(rng, np.where(truth, 100, 150), 30, truth)
    if letter == "B":
        truth = _discs(rng, 4, 3, 4)
        return _photographed(rng, np.where(truth, 70, 160), 13, truth)
    truth = _discs(rng, 22, 6, 10)
    return _photographed(rng, np.where(truth, 140, 225) * _light(rng, 0.4), 4, truth)


def plate(seed: int, pits: int) -> Scene:
    """A metal plate with some small dark pits, under a lamp that changes from plate to plate."""
    rng = np.random.default_rng(seed)
    truth = _discs(rng, pits, 2.5, 6)
    grain = ndimage.gaussian_filter(rng.normal(size=SHAPE), (0.6, 9))
    metal = 1 + 0.02 * grain / grain.std()
    light = rng.uniform(110, 225) * _light(rng, 0.55)
    return _photographed(rng, light * metal * np.where(truth, 0.72, 1), 6, truth)


def casebook(letters: str) -> Figure:
    """For each case a column: the picture, its histogram, and the mask that somebody got."""
    n = len(letters)
    figure, axes = new_figure(
        _("cases {letters}: images, histograms and bad masks").format(letters=", ".join(letters)),
        3,
        n,
        height=7.4,
        height_ratios=[1, 0.55, 1],
    )
    for i, letter in enumerate(letters):
        with quietly():  # A warning would give the diagnosis away.
            image, mask, t = _case(letter)
        draw_picture(axes[i], image, letter)
        draw_histogram(axes[n + i], regrouped(histogram(image)), t, log=True)
        axes[n + i].set_ylim(0.7, 1e5)  # Room for the label, which would hide a mode's top.
        draw_picture(axes[2 * n + i], mask)
    return figure


def _case(letter: str) -> tuple[NDArray[Any], Mask, float | None]:
    """A picture, its bad mask, and the threshold if there was only one."""
    if letter in "ABC":
        image = scene(letter).image
        return image, binarize(image), threshold_otsu(image)
    if letter == "D":
        image = load("coins")
        return image, binarize(image, "bernsen", window=7, objects="bright"), None
    if letter == "E":
        image = load("page")
        return image, binarize(image, "niblack", window=25), None
    image = load("cell")
    return image, binarize(image), threshold_otsu(image)


def _discs(rng: np.random.Generator, count: int, smallest: float, largest: float) -> Mask:
    y, x = np.indices(SHAPE)
    discs = np.zeros(SHAPE, bool)
    for _disc in range(count):
        row, column = rng.uniform(largest, np.subtract(SHAPE, largest))
        discs |= np.hypot(y - row, x - column) <= rng.uniform(smallest, largest)
    return discs


def _light(rng: np.random.Generator, dimmest: float) -> NDArray[np.float64]:
    """Light that falls from 1 to `dimmest`, in some direction."""
    y, x = np.indices(SHAPE)
    angle = rng.uniform(0, 2 * np.pi)
    along = y * np.sin(angle) + x * np.cos(angle)
    return np.interp(along, [along.min(), along.max()], [dimmest, 1])


def _photographed(
    rng: np.random.Generator, levels: NDArray[Any], noise: float, truth: Mask
) -> Scene:
    return Scene(np.rint(rng.normal(levels, noise)).clip(0, 255).astype(np.uint8), truth)
