"""Mark the model keyer and some simple ones on the scenes of many teacher's seeds.

With --editions it prints the table in instructor/reference.md. It takes under a minute a seed.
"""

import argparse
import os
from collections.abc import Callable
from typing import Any

import numpy as np
from skimage.color import rgb2hsv

from umbral import threshold_otsu
from umbral.grading import templates
from umbral.grading.homework.fair_scenes import (
    fair_shift,
    greenness,
    lesson_keyer,
    mark_ours,
    screen_first,
)
from umbral.teaching.homework import teacher_seed
from umbral.teaching.homework.checks import SEED_VARIABLE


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


def normalized_ramp(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A ramp on greenness over brightness, for either screen"""
    rgb = image[..., screen_first(image)] / 255
    share = greenness(rgb) / (rgb.sum(axis=-1) + 0.01)
    return np.clip((0.9 - share / np.median(share[share > 0.05])) / 0.8, 0, 1), image / 255


def lesson_ramp(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Lesson 16's ramp, for either screen"""
    g = greenness(image[..., screen_first(image)] / 255)
    typical = g[g > threshold_otsu(g.clip(0))].mean()
    return (1 - g / typical).clip(0, 1), image / 255


def despilled_ramp(image: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """That soft ramp, with lesson 16's despill"""
    order = screen_first(image)
    color = image[..., order] / 255
    color[..., 1] -= greenness(color).clip(0)
    return soft_ramp(image)[0], color[..., order].clip(0, 1)


def model_keyer() -> Callable[[np.ndarray], Any]:
    """Return ``key`` as the homework's source defines it."""
    names: dict[str, Any] = {"np": np}
    assignment = templates.render("hw3_chroma_key")
    for answer in assignment.answers:
        exec(assignment.cells[answer].source, names)
    return names["key"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=8, help="how many teacher's seeds to try")
    parser.add_argument("--editions", action="store_true", help="use each class edition's scenes")
    options = parser.parse_args()
    ramps = green_ramp, lesson_ramp, normalized_ramp, soft_ramp, despilled_ramp
    simple = green_range, wide_range, *ramps, lesson_keyer
    keyers: dict[Any, Callable[[np.ndarray], Any]] = {keyer.__doc__: keyer for keyer in simple}
    keyers["The model solution"] = model_keyer()
    totals = []
    for secret in range(options.seeds):
        os.environ[SEED_VARIABLE] = str(secret)
        first = teacher_seed() + (fair_shift(teacher_seed()) if options.editions else 0)
        totals.append([mark_ours(keyer, first).total for keyer in keyers.values()])
    print("| Keyer | Lowest | Mean | Highest |\n|---|---:|---:|---:|")
    for name, marks in zip(keyers, np.transpose(totals), strict=True):
        print(f"| {name} | {marks.min():.1f} | {marks.mean():.1f} | {marks.max():.1f} |")


if __name__ == "__main__":
    main()
