"""Exercises of lesson 16."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.chroma.alpha import project
from umbral.methods.otsu import threshold_otsu
from umbral.teaching.checking import Answer, Choice, Exercise, Function, Goal, Mistake

Array = NDArray[Any]


def _projection(pixel: Array, screen: Array, subject: Array) -> Array:
    return project(pixel, screen, subject, np.eye(3, dtype=np.float32))[0]


def _lowered(color: Array, limit: Array) -> Array:
    return np.stack([color[..., 0], np.minimum(color[..., 1], limit), color[..., 2]], axis=-1)


def _cases(*cases: tuple[Any, ...]) -> list[tuple[Array, ...]]:
    return [tuple(np.array(part, float) for part in case) for case in cases]


_GREEN, _ORANGE = (0.2, 0.8, 0.2), (0.8, 0.4, 0.2)


def _greenness(color: Array) -> Array:
    return color[..., 1] - color[..., [0, 2]].max(axis=-1)


def _shirt_alpha(answer: Any) -> float:
    """The mean alpha that the lesson's keyer gives a plain shirt, worn below an orange face.

    Away from the outline, that keyer's alpha is the side of Otsu's threshold that a pixel is on.
    """
    shirt = np.asarray(answer, float)
    if shirt.shape != (3,) or shirt.min() < 0 or shirt.max() > 1:
        raise Mistake("Give red, green and blue, each from 0 to 1.")
    if np.abs(shirt - _GREEN).max() < 0.3 - 1e-6:
        raise Mistake("That is too near the screen's color. One channel must differ by 0.3.")
    pixels = np.repeat([shirt, _ORANGE, _GREEN], [20, 20, 60], axis=0)
    greenness = _greenness(pixels).clip(0)
    return float(greenness[0] <= threshold_otsu(greenness.reshape(10, 10)))


EXERCISES: dict[str, Exercise] = {
    "16.1": Answer(
        (0.35, 0.7, 0.2),
        "For each channel, take a quarter of the thread's value and the rest from the screen.",
        [
            ((0.65, 0.5, 0.2), "Alpha is the share of the thread, and that is the quarter."),
            ((0.5, 0.6, 0.2), "That is half of each. The thread covers only a quarter."),
            ((0.2, 0.1, 0.05), "That is the thread's part. Add what the screen gives."),
        ],
    ),
    "16.2": Answer(
        0.4,
        "Find the greenness of the shaded screen, then put it into 1 − g/ν.",
        [
            (0, "That is the true alpha. What does the ramp say, with ν still at 0.6?"),
            (0.6, "That is g/ν, the share that the ramp takes for screen."),
            (0.36, "That is the pixel's greenness. Now put it through the ramp."),
        ],
        praise="The ramp sees a gray veil where there is only shade.",
        unit="share",
    ),
    "16.3": Function(
        _projection,
        _cases(
            ((0.5, 0.6, 0.2), _GREEN, _ORANGE),
            (_GREEN, _GREEN, _ORANGE),
            ((0.1, 0.9, 0.2), _GREEN, _ORANGE),
            ((0.9, 0.3, 0.3), _GREEN, _ORANGE),
            ((0.3, 0.4, 0.8), (0.1, 0.2, 0.9), (1, 1, 1)),
            ([(0.35, 0.7, 0.2), (0.6, 0.7, 0.2)], [_GREEN] * 2, [_ORANGE] * 2),
            ([[(0.1, 0.4, 0.1), (0.6, 0.7, 0.6)]], [[_GREEN] * 2], [[(0, 0, 0), (0.9, 0.8, 0.9)]]),
        ),
        "Form pixel − screen and subject − screen. A dot product is (u * v).sum(axis=-1).",
        [
            (
                lambda i, b, f: ((i - b) * (f - b)).sum() / ((f - b) ** 2).sum(),
                "Sum over the channels only, with axis=-1, so that each pixel keeps its own alpha.",
            ),
            (
                lambda i, b, f: ((i - b) * (f - b)).sum(-1) / np.linalg.norm(f - b, axis=-1),
                "That is a distance along the line. Divide by the line's length once more.",
            ),
            (
                lambda i, b, f: np.linalg.norm(i - b, axis=-1) / np.linalg.norm(f - b, axis=-1),
                "A ratio of lengths is right only on the line. Off it, use the dot product.",
            ),
            (
                lambda i, b, f: _projection(i, b, f).clip(0, 1),
                "Leave it unclipped: a pixel beyond either end of the line gets α < 0 or α > 1.",
            ),
            (
                lambda i, b, f: _projection(i, b, f)[..., None],
                "The values are right. Drop the last axis, to leave one number for each pixel.",
            ),
            (lambda i, b, f: _projection(i, f, b), "That is 1 − α. Measure from the screen."),
        ],
        tolerance=1e-4,
    ),
    "16.4": Answer(
        (0.9, 0.7, 0.4),
        "Subtract (1 − α)·B from the pixel, channel by channel, then divide by α.",
        [
            ((0.36, 0.28, 0.16), "That is αF. One step is left."),
            ((1, 1.1, 0.5), "The screen's share is 1 − α = 0.6, not α."),
        ],
        praise="A green-looking pixel held a blond hair.",
        tolerance=0.005,
    ),
    "16.5": Function(
        lambda color: _lowered(color, color[..., [0, 2]].max(axis=-1)),
        _cases(
            ((0.6, 0.7, 0.6),),
            (_ORANGE,),
            ((0.2, 0.4, 0.9),),
            ([(0.3, 0.6, 0.5), (0.9, 0.1, 0.9), (0.9, 0.8, 0.1)],),
        ),
        "A color with no greenness must come back unchanged. What is the greenness of orange?",
        [
            (
                lambda color: _lowered(color, color[..., [0, 2]].mean(axis=-1)),
                "Some keyers do use the mean, but it turns yellow to orange. Use the larger one.",
            ),
            (lambda color: color, "Now no green is removed at all. A tinted gray must turn gray."),
        ],
        starter=lambda color: _lowered(color, color[..., [0, 2]].min(axis=-1)),
    ),
    "16.6": Choice(
        "C",
        {
            "A": "That is greenness itself, which fell with the light in exercise 16.2.",
            "B": "Halve all three channels. What happens to any difference between them?",
            "D": "Shade lowers green, and leaves the 0.5 where it was.",
        },
        praise="A ratio forgets how much light there was.",
    ),
    "16.7": Goal(
        _shirt_alpha,
        "Alpha inside the shirt",
        "Which one number does the first step of the keyer look at? Many colors share it.",
        at_most=0.1,
        slips=[
            (
                lambda shirt: _greenness(np.asarray(shirt, float)) > 0.1,
                "Its greenness is not high enough: Otsu still puts it with the face.",
            )
        ],
        praise="Plainly another color, and gone all the same.",
        digits=1,
    ),
}
