"""Pose each cut-out on the stage, and give it something that is hard to key."""

from collections.abc import Callable

import numpy as np
from numpy.random import RandomState
from numpy.typing import NDArray
from PIL import Image, ImageFilter

from umbral.samples.cutouts import CHEEK, CHIN, HAIRLINE, cutout, points
from umbral.samples.translucent import STAGE, along, steam, strands, tumbler

WIDTH, HEIGHT = STAGE


def _place(picture: Image.Image, scale: float, corner: NDArray[np.float64]) -> Image.Image:
    """Return the stage with a scaled picture on it, its top left at ``corner``."""
    size = (round(picture.width * scale), round(picture.height * scale))
    stage = Image.new("RGBA", STAGE)
    stage.paste(picture.resize(size, Image.Resampling.BICUBIC), (int(corner[0]), int(corner[1])))
    return stage


def _colors_at(stage: Image.Image, places: NDArray[np.float64]) -> NDArray[np.float64]:
    x, y = np.clip(places, 0, [WIDTH - 1, HEIGHT - 1]).astype(int).T
    return np.asarray(stage)[y, x, :3].astype(float)


def _repaint(rng: RandomState, picture: Image.Image) -> Image.Image:
    """Half the time, turn red paint to yellow or purple, which lie nearer to a screen's hue."""
    turn = rng.choice([0, 0, 33, -48])
    hue, saturation, value = np.moveaxis(np.asarray(picture.convert("HSV"), np.float32), -1, 0)
    from_red = np.abs((hue + 128) % 256 - 128)
    paint = np.clip((saturation - 90) / 50, 0, 1) * np.clip((13 - from_red) / 4, 0, 1)
    bands = [Image.fromarray(b.astype(np.uint8)) for b in ((hue + turn) % 256, saturation, value)]
    painted = Image.merge("HSV", bands).convert("RGBA")
    painted.putalpha(picture.getchannel("A"))
    return Image.composite(painted, picture, Image.fromarray((255 * paint).astype(np.uint8)))


def astronaut(rng: RandomState) -> Image.Image:
    """A portrait with flyaway hair."""
    scale = rng.uniform(1.3, 1.48)
    corner = np.array([rng.uniform(40, 200), HEIGHT - 455 * scale])
    stage = _place(cutout("astronaut"), scale, corner)
    # Hairs grow in locks, which lean away from the parting and then droop.
    locks, each = 90, 9
    share = np.repeat(rng.uniform(0.08, 0.93, locks), each) + rng.normal(0, 0.008, locks * each)
    outward = along(points(HAIRLINE), share) - (228, 85)
    roots = ((228, 85) + outward * rng.uniform(0.9, 0.99, (len(share), 1))) * scale + corner
    side = np.where(share < 0.38, -1, 1)

    def by_lock(mean: float, spread: float) -> NDArray[np.float64]:
        shared = np.repeat(rng.normal(mean, spread, locks), each)
        return shared + rng.normal(0, spread / 2, locks * each)

    headings = np.arctan2(outward[:, 1], outward[:, 0]) + side * by_lock(1.08, 0.17)
    lengths = np.abs(by_lock(rng.uniform(36, 48), 11)) * scale
    colors = _colors_at(stage, roots) * rng.uniform(0.85, 1.45, (len(share), 1))
    hair = strands(rng, roots, headings, lengths, side * by_lock(1.0, 0.4), colors)
    return Image.alpha_composite(stage, hair)


def cat(rng: RandomState) -> Image.Image:
    """A cat that looks in from the side, with fur and whiskers."""
    scale = HEIGHT / 296
    corner = np.array([-rng.uniform(105, 135) * scale, -2 * scale])
    stage = _place(cutout("cat"), scale, corner)
    count = 1500
    edge = along(points(f"{CHEEK} {CHIN}"), rng.random(count))
    outward = edge - (230, 110)
    roots = (edge - outward * rng.uniform(0.02, 0.12, (count, 1))) * scale + corner
    headings = np.arctan2(outward[:, 1], outward[:, 0]) + rng.normal(0.25, 0.2, count)
    colors = _colors_at(stage, roots) * rng.uniform(0.8, 1.25, (count, 1))
    lengths, bends = rng.gamma(6, 7, count), rng.normal(0.3, 0.3, count)
    stage.alpha_composite(strands(rng, roots, headings, lengths, bends, colors))

    fan = np.sort(rng.random(11))
    muzzle = along(points("304,226 300,258"), fan)
    brow = along(points("338,84 342,96"), fan[::4])
    roots = np.vstack([muzzle, brow]) * scale + corner
    headings = np.concatenate([0.9 * fan - 0.5, 0.5 * fan[::4] - 0.8])
    lengths, bends = rng.uniform(190, 380, len(roots)), rng.uniform(0.3, 0.7, len(roots))
    white = np.tile([226.0, 208, 194], (len(roots), 1))
    whiskers = strands(rng, roots, headings, lengths, bends, white, width=2)
    return Image.alpha_composite(stage, whiskers)


def coffee(rng: RandomState) -> Image.Image:
    """A steaming espresso and its glass of water."""
    scale = rng.uniform(1.1, 1.3)
    corner = np.array([rng.uniform(-40, 0), HEIGHT - 389 * scale - rng.uniform(25, 60)])
    stage = tumbler(rng, rng.uniform(720, 790), rng.uniform(430, 540), 98 * scale)
    stage.alpha_composite(_place(cutout("coffee"), scale, corner))
    x, y = np.array([288, 130]) * scale + corner
    return Image.alpha_composite(stage, steam(rng, x, y, y))


def motorcycle(rng: RandomState) -> Image.Image:
    """A motorcycle that moves while the shutter is open."""
    scale = rng.uniform(1.15, 1.4)
    center = np.array([WIDTH, HEIGHT]) / 2 + rng.uniform(-35, 35, 2)
    corner = center - np.array([390, 235]) * scale
    stage = _place(_repaint(rng, cutout("motorcycle")), scale, corner)
    # Blur the premultiplied colors, or the transparent ground would darken the streaks.
    return stage.convert("RGBa").filter(ImageFilter.BoxBlur((rng.uniform(3, 7), 0))).convert("RGBA")


SUBJECTS: dict[str, Callable[[RandomState], Image.Image]] = {
    "astronaut": astronaut,
    "coffee": coffee,
    "cat": cat,
    "motorcycle": motorcycle,
}
