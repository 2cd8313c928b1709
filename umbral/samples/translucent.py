"""Drawn things that let the screen show through: hair, glass and steam.

Each function returns an RGBA layer the size of the stage. The stage is larger than a finished
scene, so a hair one pixel wide here covers only part of a pixel there.
"""

import numpy as np
from numpy.random import RandomState
from numpy.typing import ArrayLike, NDArray
from PIL import Image, ImageDraw

STAGE = (960, 720)


def clouds(rng: RandomState, cells: tuple[int, int], size: tuple[int, int]) -> NDArray[np.float32]:
    """Return smooth noise of about unit spread, with ``cells`` bumps across and down."""
    coarse = Image.fromarray(rng.standard_normal(cells[::-1]).astype(np.float32))
    return np.asarray(coarse.resize(size, Image.Resampling.BICUBIC))


def along(line: NDArray[np.float64], shares: ArrayLike) -> NDArray[np.float64]:
    """Return the points that lie at the given shares, 0 to 1, of the way along a line."""
    steps = np.linspace(0, 1, len(line))
    return np.column_stack([np.interp(np.asarray(shares, float), steps, axis) for axis in line.T])


def strands(
    rng: RandomState,
    roots: NDArray[np.float64],
    headings: NDArray[np.float64],
    lengths: NDArray[np.float64],
    bends: NDArray[np.float64],
    colors: NDArray[np.float64],
    width: int = 1,
) -> Image.Image:
    """Draw one hair from each root. It turns by its bend, in radians, and fades at the tip."""
    pieces = 12
    turns = bends[:, None] / pieces + rng.normal(0, 0.035, (len(roots), pieces))
    angles = headings[:, None] + turns.cumsum(axis=1)
    steps = np.dstack([np.cos(angles), np.sin(angles)]) * lengths[:, None, None] / pieces
    paths = np.hstack([roots[:, None], steps]).cumsum(axis=1)
    layer = Image.new("RGBA", STAGE)
    draw = ImageDraw.Draw(layer)
    for start, opacity in [(9, 90), (6, 170), (3, 230), (0, 150)]:
        for path, color in zip(paths, np.clip(colors, 0, 255).astype(int).tolist(), strict=True):
            draw.line(path[start : start + 4].ravel().tolist(), (*color, opacity), width)
    return layer


def tumbler(rng: RandomState, x: float, y: float, radius: float) -> Image.Image:
    """Draw a glass of water, seen from above, whose base is centered on (x, y).

    The glass is a stack of thin rings. Where many overlap in the picture, as at its sides, the
    eye looks through more glass and the layer is more opaque.
    """
    from scipy.ndimage import gaussian_filter

    angle = np.linspace(0, 2 * np.pi, 900, endpoint=False)
    rise = np.linspace(0, 1, 320)[:, None]

    def near(values: NDArray[np.float64], center: float, spread: float) -> NDArray[np.float64]:
        return np.exp(-(((values - center) / spread) ** 2))

    water = rng.uniform(0.45, 0.7)
    rims = 9 * near(rise, 1, 0.014) + 3.5 * near(rise, water, 0.008) + 3 * near(rise, 0.1, 0.01)
    wall = 0.5 + 0.3 * (rise < water) + 1.6 * (rise < 0.1) + rims
    lamps = sum(near(angle, rng.normal(at, 0.08), rng.uniform(0.04, 0.12)) for at in (0.8, 2.3, 4))
    glints = 9 * lamps * near(rise, 0.6, 0.4)
    shine = 0.55 + 0.3 * np.sin(5 * angle + rng.uniform(0, 6) + 4 * rise) + 0.04 * rims
    ring = radius * (0.8 + 0.2 * rise)
    columns = np.clip(x + ring * np.cos(angle), 0, STAGE[0] - 1).astype(int)
    rows = np.clip(y - 2.3 * radius * rise + 0.62 * ring * np.sin(angle), 0, STAGE[1] - 1)
    index = (rows.astype(int) * STAGE[0] + columns).ravel()

    def pile(weights: NDArray[np.float64]) -> NDArray[np.float32]:
        total = np.bincount(index, weights.ravel(), STAGE[0] * STAGE[1]).astype(np.float32)
        return gaussian_filter(total.reshape(STAGE[::-1]), 1.2, truncate=2.5)

    glass, light = pile(wall + glints), pile(wall * shine + glints)
    gray = np.clip(light / np.maximum(glass, 1e-6), 0, 1)
    return _gray_layer(gray, 1 - np.exp(-glass * (radius / 100) ** 2 / 17))


def steam(rng: RandomState, x: float, y: float, height: float) -> Image.Image:
    """Draw wisps that rise from (x, y), spreading and thinning as they go."""
    size = (STAGE[0] // 3, STAGE[1] // 3)
    rows, columns = 3.0 * np.indices(size[::-1])
    rise = np.clip((y - rows) / height, 0, 1)
    sway = rise * (45 * clouds(rng, (7, 8), size) + 12 * clouds(rng, (18, 18), size))
    wisps = sum(
        np.exp(-(((columns - x - offset + sway) / (6 + 22 * rise)) ** 2)) for offset in (-45, 0, 40)
    )
    alpha = np.clip(1.9 * wisps * rise * (1 - rise) ** 1.5, 0, 0.7)
    return _gray_layer(np.full_like(alpha, 0.95), alpha).resize(STAGE, Image.Resampling.BILINEAR)


def _gray_layer(gray: NDArray[np.floating], alpha: NDArray[np.floating]) -> Image.Image:
    bands = [Image.fromarray((255 * band).astype(np.uint8)) for band in (gray, alpha)]
    return Image.merge("LA", bands).convert("RGBA")
