"""The exercises of lesson 15c."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from skimage import color, data

from umbral.course.color.discs import colored_discs
from umbral.course.page_goals import page_name
from umbral.messages import _
from umbral.scores import score
from umbral.teaching.checking import Choice, Exercise, Function, Goal, as_mask, call

Array = NDArray[Any]


def _in_range(hue: Array, start: float, end: float) -> Array:
    return np.asarray((hue - start) % 360 <= (end - start) % 360)


def _hues(rng: np.random.Generator, size: int) -> tuple[Any, ...]:
    start, end = rng.integers(0, 12, 2) * 30
    return rng.integers(0, 24, 3 * size) * 15.0, int(start), int(end)


def _green_found(find_green: Any) -> dict[str, float]:
    scenes = {page_name(seed): colored_discs(seed) for seed in (1, 2, 3)}
    return {
        name: score(as_mask(call(find_green, rgb), truth.shape), truth).f_measure
        for name, (rgb, truth) in scenes.items()
    }


def _includes_table(find_green: Any) -> bool:
    return bool(np.mean(find_green(colored_discs(1)[0])[:2]) > 0.05)


def _distance(values: Array, region: Array) -> Array:
    return np.asarray(np.linalg.norm(values - values[region].mean(axis=0), axis=-1))


def _colors(rng: np.random.Generator, size: int) -> Array:
    return rng.integers(1, 256, (size + 1, 4, 3), dtype=np.uint8)


def _colors_and_region(rng: np.random.Generator, size: int) -> tuple[Array, Array]:
    region = rng.random((size + 1, 4)) < 0.4
    region[0, :2] = True
    return _colors(rng, size), region


def _cup() -> tuple[Array, Array]:
    rgb = data.coffee()[::10, ::10]
    region = np.zeros(rgb.shape[:2], bool)
    region[25:28, 12:15] = True
    return rgb, region


def _fraction(rgb: Array, t: float, stain: int = 2, unit: float = 6) -> float:
    return float(np.mean(unit * color.rgb2hed(np.maximum(rgb, 1))[..., stain] > t))


EXERCISES: dict[str, Exercise] = {
    "channel": Choice(
        "red",
        {
            "green": _("In the green channel, the handwriting and the stamp are both dark."),
            "blue": _("In the blue channel, the stamp is dark and the handwriting is pale."),
        },
    ),
    "hue_range": Function(
        _in_range,
        [
            (np.array([5.0, 180, 355]), 350, 10),
            (np.array([89.0, 90, 150, 151]), 90, 150),
            (np.array([10.0, 11, 349, 350]), 350, 10),
            (np.array([59.0, 60, 61]), 60, 60),
        ],
        _("Treat two cases: start <= end, and start > end. Include both ends of the range."),
        slips=[
            (
                lambda hue, start, end: (hue >= start) & (hue <= end),
                _('A range that wraps has two parts. Join them with "or".'),
            ),
            (
                lambda hue, start, end: (hue >= start) | (hue <= end),
                _('A range that does not wrap needs "and".'),
            ),
        ],
        random_case=_hues,
    ),
    "find_green": Goal(
        _green_found,
        "F",
        _(
            "Use hue and saturation, which a shadow does not change. Green is near 120°, and "
            "rgb2hsv gives the hue from 0 to 1."
        ),
        at_least=0.95,
        slips=[
            (_includes_table, _("The mask includes the gray table. Require a minimum saturation."))
        ],
        digits=2,
    ),
    "distance": Function(
        lambda rgb, region: _distance(color.rgb2lab(rgb)[..., 1:], region),
        [_cup()],
        _(
            "Convert to Lab, and keep the last two channels. Subtract the mean of each in the "
            "region. Take the square root of the sum of squares."
        ),
        slips=[
            (
                lambda rgb, region: _distance(color.rgb2lab(rgb), region),
                _("That distance includes the lightness. Use only a* and b*."),
            ),
            (
                lambda rgb, region: _distance(color.rgb2lab(rgb)[..., 1:], region) ** 2,
                _("That is the square of the distance."),
            ),
        ],
        tolerance=0.01,
        random_case=_colors_and_region,
    ),
    "stained_fraction": Function(
        _fraction,
        [
            *((data.immunohistochemistry()[::8, ::8], t) for t in (0.2, 0.38, 0.6)),
            (np.full((1, 2, 3), 255, np.uint8), 0.001),
        ],
        _(
            "Compute the optical density with log10, and multiply by the inverse of the stain "
            "vectors. Return the fraction of the pixels above t."
        ),
        slips=[
            (
                lambda rgb, t: _fraction(rgb, t, stain=0),
                _("That is the hematoxylin. DAB is the last of the three stains."),
            ),
            (
                lambda rgb, t: _fraction(rgb, t, unit=1),
                _("Multiply the result of rgb2hed by 6 to get the unit of this lesson."),
            ),
        ],
        tolerance=0.002,
        unit="share",
        random_case=lambda rng, size: (_colors(rng, size), round(rng.uniform(0.05, 0.6), 2)),
    ),
    "compare": Choice(
        "fix",
        {
            "report": _("The two fractions come from different thresholds. Can you compare them?"),
            "adjust": _("Then the result depends on your choices, and nobody can repeat it."),
        },
    ),
}
