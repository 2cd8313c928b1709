"""Printed pages with known words, and how many of those words Tesseract reads."""

import io
import os
import subprocess
from collections import Counter
from pathlib import Path

import matplotlib
import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

Page = NDArray[np.uint8]

KINDS = ("clean", "thermal", "JPEG", "shadow")
FONTS = ("DejaVuSans", "DejaVuSerif", "DejaVuSansMono")
VOCABULARY = """the market opens early and sells bread cheese apples coffee milk rice beans oil
    Total Cash Change Invoice Monday April receipt number quantity price each paid with thanks
    for your visit please keep this copy 0.25 3.14 12.50 7.99 108 46 2031 items, due. tax:"""


def printed_page(kind: str, size: int, font: str, seed: int = 0) -> tuple[Page, list[str]]:
    """A scan of eight lines in type of `size` pixels to the em, and its words."""
    rng = np.random.default_rng([seed, size, FONTS.index(font)])
    lines = rng.choice(VOCABULARY.split(), (8, 7))
    face = ImageFont.truetype(Path(matplotlib.get_data_path(), f"fonts/ttf/{font}.ttf"), 4 * size)
    sheet = Image.new("L", (4 * 36 * size, 4 * 15 * size))
    for row, words in enumerate(lines):
        ImageDraw.Draw(sheet).text((6 * size, (6 + 6 * row) * size), " ".join(words), 255, face)
    ink = 0.85 * ndimage.gaussian_filter(np.asarray(sheet.reduce(4)) / 255, 0.3 + size / 50)
    y, x = np.indices(ink.shape) / size
    light = np.full(ink.shape, 235.0)
    if kind == "thermal":  # The print fades in patches, and some pins of the head are weak.
        patches = ndimage.gaussian_filter(rng.normal(size=ink.shape), 1.5 * size)
        ink *= np.clip(0.55 + 0.15 * patches / patches.std(), 0.2, 1)
        ink *= rng.uniform(0.75, 1, ink.shape[1])
    if kind == "shadow":
        light *= 1 - 0.65 / (1 + np.exp(-2 * (x + 0.6 * y - 20)))
    page = np.rint(light * (1 - ink) + rng.normal(0, 2.5, ink.shape)).clip(0, 255).astype(np.uint8)
    if kind == "JPEG":
        Image.fromarray(page).save(file := io.BytesIO(), "JPEG", quality=50)
        page = np.asarray(Image.open(file))
    return page, list(lines.ravel())


def share_read(picture: Page, words: list[str]) -> float:
    """The fraction of `words` that Tesseract reads exactly."""
    Image.fromarray(picture).save(file := io.BytesIO(), "PNG")
    text = subprocess.run(
        ["tesseract", "stdin", "stdout", "--psm", "6"],
        input=file.getvalue(),
        capture_output=True,
        check=True,
        env=os.environ | {"OMP_THREAD_LIMIT": "1"},
    ).stdout.decode()
    return (Counter(text.split()) & Counter(words)).total() / len(words)
