"""Find twelve hidden scenes that are as hard as every other class's, by keying them.

Left to chance, the scenes move the mark of lesson 16b's keyer between about 53 and 66 of 70.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from scipy import ndimage

from umbral import threshold_otsu
from umbral.teaching.homework.keyer import SCENES, Report, mark_keyer
from umbral.teaching.homework.own_work import KEYER_PARTS

FAIR = (58, 62)  # What lesson 16b's keyer must earn.
MOST_SHIFTS = 200


def greenness(rgb: np.ndarray) -> np.ndarray:
    return rgb[..., 1] - np.maximum(rgb[..., 0], rgb[..., 2])


def screen_first(image: np.ndarray) -> list[int]:
    """The order of the channels that makes a blue screen green. It is its own inverse."""
    green, blue = (greenness(image[..., order] / 255) for order in ([0, 1, 2], [0, 2, 1]))
    return [0, 1, 2] if green.clip(0).sum() > blue.clip(0).sum() else [0, 2, 1]


def lesson_keyer(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Lesson 16b's trimap, plate, projection and despill, for either screen"""

    def spread(known: np.ndarray) -> np.ndarray:
        result = np.zeros_like(rgb) + rgb[known].mean(axis=0)
        for window in (81, 27, 9, 3):
            share = ndimage.uniform_filter(1.0 * known, window)
            mean = ndimage.uniform_filter(rgb * known[..., None], (window, window, 1))
            result[share > 0.1] = mean[share > 0.1] / share[share > 0.1, None]
        return result

    order = screen_first(image)
    rgb = image[..., order] / 255
    screen = greenness(rgb) > threshold_otsu(greenness(rgb).clip(0))
    sure = [ndimage.distance_transform_edt(screen) > 6, ndimage.distance_transform_edt(~screen) > 3]
    plate, subject = map(spread, sure)
    u, v = rgb - plate, subject - plate
    along = (u * v).sum(axis=-1) / np.maximum((v * v).sum(axis=-1), 1e-6)
    alpha = np.select(sure, [0, 1], along.clip(0, 1))
    cover = alpha[..., None]
    color = ((rgb - (1 - cover) * plate) / np.maximum(cover, 0.01)).clip(0, 1)
    color[..., 1] -= greenness(color).clip(0)
    return alpha, color[..., order].clip(0, 1)


def mark_ours(key: Callable[[np.ndarray], object], seed: int) -> Report:
    """Mark a keyer that may use this module, as no student's may."""
    return mark_keyer(key, seed, (*KEYER_PARTS, __name__))


def fair_shift(first: int) -> int:
    """Return how many scenes to pass over from `first`, so that the next twelve are fair."""

    @lru_cache(maxsize=SCENES)  # Each shift brings only one new scene.
    def keyed(pixels: bytes, shape: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray]:
        return lesson_keyer(np.frombuffer(pixels, np.uint8).reshape(shape))

    for shift in range(MOST_SHIFTS):
        report = mark_ours(lambda image: keyed(image.tobytes(), image.shape), first + shift)
        if FAIR[0] <= report.total <= FAIR[1]:
            return shift
    raise RuntimeError(f"Lesson 16b's keyer never earned {FAIR}. Has the rubric changed?")
