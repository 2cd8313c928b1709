"""The judges of lesson 16b."""

from typing import Any

import numpy as np

from umbral import threshold_otsu
from umbral.chroma.alpha import project
from umbral.course.keyer.exercises import GREEN, ORANGE, Array, float_cases, greenness
from umbral.messages import _
from umbral.teaching.checking import Answer, Exercise, Function, Goal, Mistake


def _projection(pixel: Array, screen: Array, subject: Array) -> Array:
    return project(pixel, screen, subject, np.eye(3, dtype=np.float32))[0]


def _random_blend(rng: np.random.Generator, size: int) -> tuple[Array, ...]:
    pixel, screen, subject = rng.random((3, size, size + 1, 3)).round(2)
    screen[..., 1], subject[..., 1] = 0.9, subject[..., 1] / 2  # The two never coincide.
    return pixel, screen, subject


def _shirt_alpha(answer: Any) -> float:
    """The mean alpha that the lesson's keyer gives a plain shirt, worn below an orange face.

    Away from the outline, that keyer's alpha is the side of Otsu's threshold that a pixel is on.
    """
    shirt = np.asarray(answer, float)
    if shirt.shape != (3,) or shirt.min() < 0 or shirt.max() > 1:
        raise Mistake(_("Give red, green and blue, each from 0 to 1."))
    if np.abs(shirt - GREEN).max() < 0.3 - 1e-6:
        raise Mistake(_("That is too near the screen's color. One channel must differ by 0.3."))
    pixels = np.repeat([shirt, ORANGE, GREEN], [20, 20, 60], axis=0)
    g = greenness(pixels).clip(0)
    return float(g[0] <= threshold_otsu(g.reshape(10, 10)))


EXERCISES: dict[str, Exercise] = {
    "projection": Function(
        _projection,
        float_cases(
            ((0.5, 0.6, 0.2), GREEN, ORANGE),
            (GREEN, GREEN, ORANGE),
            ((0.1, 0.9, 0.2), GREEN, ORANGE),
            ((0.9, 0.3, 0.3), GREEN, ORANGE),
            ((0.3, 0.4, 0.8), (0.1, 0.2, 0.9), (1, 1, 1)),
            ([(0.35, 0.7, 0.2), (0.6, 0.7, 0.2)], [GREEN] * 2, [ORANGE] * 2),
            ([[(0.1, 0.4, 0.1), (0.6, 0.7, 0.6)]], [[GREEN] * 2], [[(0, 0, 0), (0.9, 0.8, 0.9)]]),
        ),
        _("Compute pixel − screen and subject − screen. A dot product is (u * v).sum(axis=-1)."),
        [
            (
                lambda i, b, f: ((i - b) * (f - b)).sum() / ((f - b) ** 2).sum(),
                _(
                    "Sum over the channels only, with axis=-1, so that each "
                    "pixel keeps its own alpha."
                ),
            ),
            (
                lambda i, b, f: ((i - b) * (f - b)).sum(-1) / np.linalg.norm(f - b, axis=-1),
                _("That is a distance along the line. Divide by the line's length once more."),
            ),
            (
                lambda i, b, f: np.linalg.norm(i - b, axis=-1) / np.linalg.norm(f - b, axis=-1),
                _("A ratio of lengths is right only for a pixel on the line. Use the dot product."),
            ),
            (
                lambda i, b, f: _projection(i, b, f).clip(0, 1),
                _("Do not clip. A pixel beyond either end of the line gets α < 0 or α > 1."),
            ),
            (
                lambda i, b, f: _projection(i, b, f)[..., None],
                _("The values are right. Remove the last axis: each pixel needs one number."),
            ),
            (lambda i, b, f: _projection(i, f, b), _("That is 1 − α. Measure from the screen.")),
        ],
        tolerance=1e-4,
        random_case=_random_blend,
    ),
    "unmix": Answer(
        (0.9, 0.7, 0.4),
        _("Subtract (1 − α)·B from the pixel, channel by channel, then divide by α."),
        [
            ((0.36, 0.28, 0.16), _("That is α times the color. One step is left.")),
            ((1, 1.1, 0.5), _("The screen's fraction is 1 − α = 0.6, not α.")),
        ],
        praise=_("The pixel looks green, but the hair in it is blond."),
        tolerance=0.005,
    ),
    "shirt": Goal(
        _shirt_alpha,
        _("Alpha inside the shirt"),
        _("Which one number does the first step of the keyer look at? Many colors share it."),
        at_most=0.1,
        slips=[
            (
                lambda shirt: greenness(np.asarray(shirt, float)) > 0.1,
                _("Its greenness is not high enough: Otsu still puts it with the face."),
            )
        ],
        praise=_("The shirt has another color, and the keyer still removes it."),
        digits=1,
    ),
}
