"""The judges of lesson 16."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.messages import _
from umbral.teaching.checking import Answer, Choice, Exercise, Function

Array = NDArray[Any]
GREEN, ORANGE = (0.2, 0.8, 0.2), (0.8, 0.4, 0.2)


def greenness(color: Array) -> Array:
    """Green, less the greater of red and blue."""
    return color[..., 1] - color[..., [0, 2]].max(axis=-1)


def float_cases(*cases: tuple[Any, ...]) -> list[tuple[Array, ...]]:
    """The same cases, with every argument as an array of floats."""
    return [tuple(np.array(part, float) for part in case) for case in cases]


def _blue_alpha(rgb: Array, low: float, high: float) -> Array:
    return np.interp(greenness(rgb[..., [0, 2, 1]]) / (rgb[..., 2] + 0.01), [low, high], [1, 0])


def _lowered(color: Array, limit: Array) -> Array:
    return np.stack([color[..., 0], np.minimum(color[..., 1], limit), color[..., 2]], axis=-1)


EXERCISES: dict[str, Exercise] = {
    "blend": Answer(
        (0.35, 0.7, 0.2),
        _("For each channel, take a quarter of the thread's value and the rest from the screen."),
        [
            ((0.65, 0.5, 0.2), _("Alpha is the fraction of thread, so alpha is 0.25.")),
            ((0.5, 0.6, 0.2), _("That is half of each. The thread covers only a quarter.")),
            ((0.2, 0.1, 0.05), _("That is the thread's part. Add what the screen gives.")),
        ],
    ),
    "shade": Answer(
        0.4,
        _("Find the greenness of the shaded screen, then put it into the ramp."),
        [
            (0, _("That is the true alpha. What does the ramp give, with g(B) = 0.6?")),
            (0.6, _("That is 1 − α, the fraction of screen.")),
            (0.36, _("That is the pixel's greenness. Now compute 1 − g(I) / g(B).")),
        ],
        praise=_("The ramp confuses a shadow with a translucent subject."),
        unit="share",
    ),
    "ratio": Choice(
        "C",
        {
            "A": _("That is greenness itself, which fell with the light in exercise 16.2."),
            "B": _("Halve all three channels. What happens to any difference between them?"),
            "D": _("A shadow lowers green, but the 0.5 does not change."),
        },
        praise=_("A ratio does not depend on the amount of light."),
    ),
    "blue_alpha": Function(
        _blue_alpha,
        [
            (np.array([[[0.2, 0.3, 0.8], [0.5, 0.5, 0.5], [0.8, 0.4, 0.2]]]), 0.1, 0.4),
            (np.array([[[0.3, 0.2, 0.4], [0.2, 0.3, 0.4], [0.0, 0.0, 0.0]]]), 0.1, 0.4),
        ],
        _("Divide blue − max(red, green) by blue + 0.01. Alpha is 1 up to low, and 0 from high."),
        [
            (
                lambda rgb, low, high: 1 - _blue_alpha(rgb, low, high),
                _("That is 1 − α. Alpha is 0 on the screen, where the ratio is high."),
            ),
            (
                lambda rgb, low, high: _blue_alpha(rgb[..., [0, 2, 1]], low, high),
                _("That removes green. Blue is the channel with index 2."),
            ),
        ],
        tolerance=1e-6,
        random_case=lambda rng, size: (
            rng.random((size, size + 1, 3)).round(2),
            round(rng.uniform(0, 0.2), 2),
            round(rng.uniform(0.3, 0.7), 2),
        ),
    ),
    "despill": Function(
        lambda color: _lowered(color, color[..., [0, 2]].max(axis=-1)),
        float_cases(
            ((0.6, 0.7, 0.6),),
            (ORANGE,),
            ((0.2, 0.4, 0.9),),
            ([(0.3, 0.6, 0.5), (0.9, 0.1, 0.9), (0.9, 0.8, 0.1)],),
        ),
        _("A color with no greenness must not change. Try an orange and a blue by hand."),
        [
            (
                lambda color: _lowered(color, color[..., [0, 2]].mean(axis=-1)),
                _(
                    "Some keyers do use the mean, but it turns yellow to "
                    "orange. Use the larger one."
                ),
            ),
            (
                lambda color: color,
                _("Now no green is removed at all. A greenish gray must become gray."),
            ),
        ],
        random_case=lambda rng, size: (rng.random((size, size, 3)).round(2),),
        starter=lambda color: _lowered(color, color[..., [0, 2]].min(axis=-1)),
    ),
}
