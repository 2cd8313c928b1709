"""Mark the model keyer and some simple ones on the scenes of many teacher's seeds.

Prints the table in instructor/reference.md. It takes about twenty seconds a seed.
"""

import argparse
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
import numpy as np
from scipy import ndimage
from skimage.color import rgb2hsv

from umbral import threshold_otsu
from umbral.teaching.homework import mark_keyer, teacher_seed
from umbral.teaching.homework.checks import SEED_VARIABLE

SOURCE = Path(__file__).parent.parent / "instructor/source/hw3_chroma_key/hw3_chroma_key.ipynb"


def green_range(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A fixed HSV range for green"""
    hue, saturation, value = np.moveaxis(rgb2hsv(image), -1, 0)
    screen = (hue > 80 / 360) & (hue < 170 / 360) & (saturation > 0.35) & (value > 0.15)
    return 1.0 - screen, image / 255


def wide_range(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A fixed HSV range for green and blue"""
    hue, saturation, value = np.moveaxis(rgb2hsv(image), -1, 0)
    screen = (hue > 80 / 360) & (hue < 240 / 360) & (saturation > 0.35) & (value > 0.15)
    return 1.0 - screen, image / 255


def green_ramp(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A fixed soft ramp on greenness"""
    red, green, blue = np.moveaxis(image / 255, -1, 0)
    return np.clip(1 - (green - np.maximum(red, blue)) / 0.2, 0, 1), image / 255


def soft_ramp(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A soft ramp, scaled to each green or blue screen"""
    red, green, blue = np.moveaxis(image / 255, -1, 0)
    excesses = green - np.maximum(red, blue), blue - np.maximum(red, green)
    excess = max(excesses, key=lambda values: np.maximum(values, 0).sum())
    typical = np.median(excess[excess > 0.05])
    return np.clip((0.65 - excess / typical) / 0.55, 0, 1), image / 255


def greenness(rgb: np.ndarray) -> np.ndarray:
    return rgb[..., 1] - np.maximum(rgb[..., 0], rgb[..., 2])


def screen_first(image: np.ndarray) -> list[int]:
    """The order of the channels that makes a blue screen green. It is its own inverse."""
    green, blue = (greenness(image[..., order] / 255) for order in ([0, 1, 2], [0, 2, 1]))
    return [0, 1, 2] if green.clip(0).sum() > blue.clip(0).sum() else [0, 2, 1]


def normalized_ramp(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A ramp on greenness over brightness, for either screen"""
    rgb = image[..., screen_first(image)] / 255
    share = greenness(rgb) / (rgb.sum(axis=-1) + 0.01)
    return np.clip((0.9 - share / np.median(share[share > 0.05])) / 0.8, 0, 1), image / 255


def lesson_keyer(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Lesson 16's trimap, plate, projection and despill, for either screen"""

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


def model_keyer() -> Callable[[np.ndarray], Any]:
    """Return ``key`` as the homework's source defines it."""
    names: dict[str, Any] = {"np": np}
    for cell in nbformat.read(SOURCE, as_version=4).cells:
        if cell.cell_type == "code" and cell.metadata.get("nbgrader", {}).get("solution"):
            exec(cell.source, names)
    return names["key"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=8, help="how many teacher's seeds to try")
    simple = green_range, wide_range, green_ramp, normalized_ramp, soft_ramp, lesson_keyer
    keyers: dict[Any, Callable[[np.ndarray], Any]] = {keyer.__doc__: keyer for keyer in simple}
    keyers["The model solution"] = model_keyer()
    totals = []
    for secret in range(parser.parse_args().seeds):
        os.environ[SEED_VARIABLE] = str(secret)
        totals.append([mark_keyer(keyer, teacher_seed()).total for keyer in keyers.values()])
    print("| Keyer | Lowest | Mean | Highest |\n|---|---:|---:|---:|")
    for name, marks in zip(keyers, np.transpose(totals), strict=True):
        print(f"| {name} | {marks.min():.1f} | {marks.mean():.1f} | {marks.max():.1f} |")


if __name__ == "__main__":
    main()
