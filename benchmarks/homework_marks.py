"""Mark the model keyer and some simple ones on the scenes of many teacher's seeds.

Prints the table in instructor/README.md. It takes about ten seconds a seed.
"""

import argparse
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
import numpy as np
from skimage.color import rgb2hsv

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


def model_keyer() -> Callable[[np.ndarray], Any]:
    """Return ``key`` as the homework's source defines it."""
    names: dict[str, Any] = {"np": np}
    for cell in nbformat.read(SOURCE, as_version=4).cells:
        if cell.cell_type == "code" and cell.metadata.get("nbgrader", {}).get("solution"):
            exec(cell.source, names)
    return names["key"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=20, help="how many teacher's seeds to try")
    keyers: dict[Any, Callable[[np.ndarray], Any]] = {
        keyer.__doc__: keyer for keyer in (green_range, wide_range, green_ramp, soft_ramp)
    }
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
