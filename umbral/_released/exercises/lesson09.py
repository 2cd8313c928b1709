"""Lesson 09: Niblack, Sauvola, Wolf and Phansalkar, and the integral image."""

from umbral.course.sauvola import exercises as sauvola
from umbral.course.wolf import exercises as wolf
from umbral.teaching.checking import Function


def _no_minus_one(m: float, s: float, k: float, r: float) -> float:
    return m * (1 + k * s / r)


EXERCISES = {
    "9.1": sauvola.EXERCISES["blank_paper"],
    "9.2": Function(
        lambda m, s, k, r: m * (1 + k * (s / r - 1)),
        [(200, 0, 0.2, 128), (100, 128, 0.2, 128), (170, 60, 0.5, 128), (80, 10, 0.3, 64)],
        "Test your formula at both ends: s = 0 must give m·(1 − k), and s = r must give m.",
        [
            (
                _no_minus_one,
                "In a flat window this T is the mean itself, and it only rises from there.",
            ),
            (
                lambda m, s, k, r: m * (1 - k * s / r),
                "Now the margin is widest in a busy window. It should be widest in a flat one.",
            ),
        ],
        starter=_no_minus_one,
    ),
    "9.3": sauvola.EXERCISES["largest_k"],
    "9.4": wolf.EXERCISES["box_sum"],
    "9.5": wolf.EXERCISES["spoil"],
    "9.6": wolf.EXERCISES["highest_sky"],
    "9.7": wolf.EXERCISES["whole_method"],
}
