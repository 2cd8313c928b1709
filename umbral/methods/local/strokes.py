"""Methods that look for a thin stroke, with paper on both sides of it."""

from typing import Annotated, Any

import numpy as np

from umbral.core.parameters import MAX_WINDOW, Number, gray_levels
from umbral.core.patch import Patch, as_patch
from umbral.core.pixels import Floats, Image
from umbral.messages import N_
from umbral.methods.decorators import local_method

CORNERS = ((-3, -3), (-3, 3), (3, -3), (3, 3))  # Centers of a 9×9 window's corner blocks.


def corner_sum(patch: Patch) -> Floats:
    """The sum of the four corner 3×3 blocks of each 9×9 window."""
    blocks = patch.then(lambda p: p.sum(3), reach=1)
    return np.sum([blocks.shifted(*corner) for corner in CORNERS], axis=0)


@local_method(reach=lambda values: 4, needs_zero=True)
def binarize_palumbo(
    image: Image,
    *,
    t1: Annotated[float, gray_levels(N_("level up to which any pixel is object"))] = 15,
    t2: Annotated[float, gray_levels(N_("level over which a corner pixel counts as paper"))] = 15,
    t3: Annotated[float, Number(N_("weight of the corners"), 0, slider=(0.5, 1.2, 0.01))] = 0.84,
    t4: Annotated[float, Number(N_("weight of the center"), 0, slider=(0.5, 1.2, 0.01))] = 0.9,
    t5: Annotated[float, Number(N_("bias toward object"), slider=(-20, 20, 1), gray=True)] = 2,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Palumbo: a pixel is object if it is very dark, or its block is darker than the corners.

    In a 9×9 window, a₁ is the mean of the central 3×3 block, and a₂ that of the corner blocks'
    pixels above t2. The rule is I ≤ t1 or t3·a₂ + t5 > t4·a₁. That comparison is
    reconstructed from a secondhand account, and was not checked against the paper.

    Origin: Palumbo, Swaminathan and Srihari, "Document image binarization: evaluation of
    algorithms" (1986).

    Examples
    --------
    >>> binarize_palumbo([[200, 200, 200, 200, 50, 200, 200, 200, 200]]).astype(int)
    array([[0, 0, 0, 1, 1, 1, 0, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    t1, t2, t5 = patch.level(t1), patch.level(t2), patch.level(t5)
    a1 = patch.mean(3)
    total = corner_sum(patch.then(lambda p: p.pixels * (p.pixels > t2)))
    count = corner_sum(patch.then(lambda p: p.pixels > t2))
    a2 = total / np.maximum(count, 1)
    very_dark, corners, center = patch.pixels <= t1, t3 * a2 + t5, t4 * a1
    patch.record(a1=a1, a2=a2, very_dark=very_dark, corners=corners, center=center)
    return very_dark | (corners > center)


@local_method(reach=lambda values: 2 * values["stroke"])
def binarize_kamel(
    image: Image,
    *,
    stroke: Annotated[
        int, Number(N_("stroke width"), 1, MAX_WINDOW // 2, (1, 30, 1), whole=True)
    ] = 5,
    contrast: Annotated[float, gray_levels(N_("how much brighter the paper is"), 0, 100)] = 15,
    objects: str = "dark",
    data_range: float | None = None,
    mask: Any = None,
) -> Image:
    """Kamel: a pixel is object if there is brighter paper on two opposite sides of it.

    Eight points circle the pixel, `stroke` rows or columns away. One is *lighter* if the mean
    of its window, 2·stroke + 1 wide, exceeds the pixel by more than `contrast`. That test is
    reconstructed from a secondhand account, and was not checked against the paper. Two
    adjacent points and both their opposites must be lighter.

    Origin: Kamel and Zhao, "Extraction of binary character/graphics images from grayscale
    document images" (1993).

    Examples
    --------
    >>> binarize_kamel([[200, 190, 50, 200, 195]], stroke=1).astype(int)
    array([[0, 0, 1, 0, 0]])
    """
    patch = as_patch(image, objects, data_range, mask)
    means = patch.then(lambda p: p.mean(2 * stroke + 1), reach=stroke)
    lighter = means.neighbors(stroke) - patch.pixels > patch.level(contrast)
    both_sides = lighter[:4] & lighter[4:]
    patch.record(mean=means.pixels, lighter=lighter)
    return np.any(both_sides & np.roll(both_sides, -1, axis=0), axis=0)
