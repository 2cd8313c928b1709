"""Checks for lesson 05, on the methods that read a histogram's shape."""

from umbral.course.shape.exercises import EXERCISES as SHAPE
from umbral.course.triangle.exercises import EXERCISES as TRIANGLE
from umbral.teaching.checking import (
    Answer,
    Choice,
    Exercise,
    in_parts,
)

EXERCISES: dict[str, Exercise] = {
    "5.1": TRIANGLE["prewitt_by_hand"],
    "5.2": TRIANGLE["outlier"],
    "5.3": Answer(
        (8064, 23088, 5),
        "For each hollow, multiply its depth by the pixels at or below it and by those above it.",
        slips=[
            ((21 * 1 * 99, 12 * 62 * 38, 5), "A(t) includes the pixels of level t itself."),
            ((8064, 23088, 2), "The scores are right. The larger one wins."),
            ((21, 12, 2), "Those are the depths alone. Multiply each by A(t) and by N − A(t)."),
        ],
        also=[(21 * 0.04 * 0.96, 12 * 0.74 * 0.26, 5)],  # With shares, as the figures have it.
        tolerance=0.005,
    ),
    "5.4": SHAPE["weighted_error"],
    "5.5": SHAPE["first_valley"],
    "5.6": in_parts(
        speck=Choice(
            "triangle",
            {
                "prewitt": "The ink has a good hill. Which rule rests on the end of a tail?",
                "percentile": "One pixel hardly changes any share.",
                "rosenfeld": "A hollow with one pixel beyond it scores next to nothing.",
            },
        ),
        blank=Answer("percentile", "Which method settles the area before it sees the picture?"),
        wall=Answer(
            "prewitt",
            "Which method needs a certain number of peaks?",
            also=["prewitt_minimum", "prewitt_intermodes"],
        ),
    ),
}
