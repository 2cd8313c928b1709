"""Exercises of lesson 02."""

from umbral.course.otsu import exercises as otsu
from umbral.course.otsu_practice import exercises as otsu_practice
from umbral.teaching.checking import (
    Answer,
    Exercise,
    in_parts,
)

EXERCISES: dict[str, Exercise] = {
    # Students' copies of the lesson still ask this one.
    "2.1": in_parts(
        p=Answer(
            0.6,
            "It is the number of pixels of levels 1 to 3, out of 100.",
            [(0.3, "Level 3 itself is dark when t = 3.")],
            unit="share",
        ),
        mu=Answer(
            7 / 3,
            "Add level × count over levels 1 to 3, then divide by the number of dark pixels.",
            [
                (1.4, "Divide by the number of dark pixels, not by all 100."),
                (2, "The levels are not equally common: weight each by its count."),
            ],
            tolerance=0.005,
        ),
        nu=Answer(
            4,
            "Which levels are left for the bright class?",
            [(1.6, "Divide by the number of bright pixels, not by all 100.")],
        ),
    ),
    "2.2": otsu.EXERCISES["two_variances"],
    "2.3": otsu.EXERCISES["between"],
    "2.4": otsu_practice.EXERCISES["seven_steps"],
    "2.5": otsu.EXERCISES["from_definition"],
    "2.6": otsu_practice.EXERCISES["low_eta"],
    "2.7": in_parts(p=otsu.DARK_WEIGHT, mu=otsu.DARK_MEAN, nu=otsu.BRIGHT_MEAN),
}
