"""Hard cases for the keyer: cut-out subjects before awkward screens. `chroma.py` runs them."""

import io
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image
from scipy import ndimage
from skimage import data, draw

from umbral.chroma.inputs import checked
from umbral.chroma.matte import Matte, cover, over

SHAPE = (450, 700)
GREEN, BLUE = (0.22, 0.70, 0.30), (0.13, 0.30, 0.80)
SCREENS = {
    "lime": (0.56, 0.82, 0.12),
    "teal": (0.10, 0.62, 0.54),
    "blue": BLUE,
    "pale green": (0.62, 0.82, 0.64),
    "pale blue": (0.55, 0.68, 0.90),
    "dark": (0.08, 0.27, 0.12),
}
KINDS = (*SCREENS, "noisy", "small screen", "veil", "green shirt", "blue shirt")
SHIRTS = {
    "green shirt": [(0.33, 0.42, 0.16), (0.10, 0.45, 0.33), (0.45, 0.62, 0.15), (0.18, 0.36, 0.22)],
    "blue shirt": [BLUE, (0.10, 0.65, 0.90)],
}


def clouds(rng: np.random.Generator, sigma: float | tuple[float, float]) -> np.ndarray:
    """Smooth noise with a deviation of 1."""
    noise = ndimage.gaussian_filter(rng.normal(size=SHAPE), sigma)
    return (noise / noise.std())[..., None]


def place(file: Path, height: int) -> Matte:
    """Stand a cut-out at the foot of the frame."""
    subject = Image.open(file)
    subject.thumbnail((SHAPE[1] * height // SHAPE[0], height))
    frame = Image.new("RGBA", SHAPE[::-1])
    frame.paste(subject, ((SHAPE[1] - subject.width) // 2, SHAPE[0] - subject.height))
    rgba = np.asarray(frame, np.float32) / 255
    return Matte(rgba[..., 3], rgba[..., :3])


def oval(row: int, column: int, height: int, width: int) -> np.ndarray:
    alpha = np.zeros(SHAPE)
    alpha[draw.ellipse(row, column, height, width, SHAPE)] = 1
    return ndimage.gaussian_filter(alpha, 0.8).clip(0, 1).round(3)


def stack(front: Matte, back: Matte) -> Matte:
    alpha = front.alpha + (1 - front.alpha) * back.alpha
    color = over(front, over(back, 0)) / np.maximum(alpha, 1e-6)[..., None]
    return Matte(alpha, color.clip(0, 1))


def trial(kind: str, file: Path, seed: int) -> tuple[np.ndarray, Matte]:
    """Return a JPEG-compressed photograph of the given kind, and its true matte."""
    rng = np.random.default_rng([seed, KINDS.index(kind)])
    color = np.array(SCREENS.get(kind, GREEN))
    truth = place(file, 200 if kind == "small screen" else 400)
    folds = clouds(rng, (25, 5))
    shadow = ndimage.gaussian_filter(np.roll(truth.alpha, 25, axis=1), 9)[..., None]
    screen = color * (1 + 0.07 * clouds(rng, 90) + 0.03 * folds) * (1 - 0.35 * shadow)
    spill = 0.1 * (1 - ndimage.gaussian_filter(truth.alpha, 8))[..., None] * (color - color.min())

    if kind == "veil":
        alpha = oval(330, 350, 240, 270) * (0.4 + 0.1 * clouds(rng, (30, 4))[..., 0]).clip(0, 1)
        truth = stack(truth, Matte(alpha, np.full((*SHAPE, 3), 0.92)))
    elif kind in SHIRTS:
        cloth = np.array(SHIRTS[kind][seed % len(SHIRTS[kind])]) * (1 + 0.08 * clouds(rng, 6))
        truth = stack(Matte(oval(450, 350, 150, 260), cloth.clip(0, 1)), truth)
    elif kind == "small screen":
        room = cover(checked((data.coffee, data.astronaut)[seed % 2](), "room"), SHAPE)
        walls = np.ones(SHAPE, np.float32)
        walls[230:440, 230:470] = 0
        truth = stack(Matte(walls, room), truth)

    photo = over(Matte(truth.alpha, truth.foreground + spill * (kind != "small screen")), screen)
    photo += rng.normal(0, 0.03 if kind == "noisy" else 0.008, photo.shape)
    jpeg = io.BytesIO()
    Image.fromarray((photo.clip(0, 1) * 255).round().astype(np.uint8)).save(
        jpeg, "JPEG", quality=70 if kind == "noisy" else 92
    )
    return np.asarray(Image.open(jpeg)), truth


def trials(
    kind: str, subjects: Path, seeds: range = range(4)
) -> Iterator[tuple[np.ndarray, Matte]]:
    """One trial for each seed, taking the subjects in turn."""
    files = sorted(subjects.glob("*.png"))
    for seed in seeds if files else ():
        yield trial(kind, files[(3 * seed + KINDS.index(kind)) % len(files)], seed)
