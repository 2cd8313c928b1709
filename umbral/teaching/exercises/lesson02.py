"""Exercises of lesson 02."""

from umbral.core.histogram import Histogram
from umbral.methods.otsu import between_class_variance, separability
from umbral.teaching.checking import Answer, Exercise, Function, in_parts

_ETA = separability(Histogram([2, 2, 0, 4, 2]))


EXERCISES: dict[str, Exercise] = {
    "2.1": in_parts(
        p=Answer(
            0.6,
            "It is the number of pixels of levels 1 to 3, out of 100.",
            [(0.3, "Level 3 itself is dark when t = 3."), (60, "A share lies between 0 and 1.")],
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
    "2.2": Answer(
        (120, 250),
        "Within and between add up to 900 at each threshold. Find within at both.",
        [
            ((80, 400), "400 is a within and 650 a between. Convert one before you compare."),
            ((120, 650), "The right threshold, but 650 is its between-class variance."),
        ],
    ),
    "2.3": Function(
        lambda counts, t: between_class_variance(Histogram(counts))[t],
        [([1, 1], 0), ([1, 2, 1], 1), ([0, 10, 20, 30, 40], 2), ([5, 1, 0, 2, 7, 3], 3)],
        "Compare the lines for mu and nu. What should each class's sum be divided by?",
    ),
    "2.4": in_parts(
        t_star=Answer(
            1.5,
            "Make columns for h/N, p and m. The last m, the global mean, should be 2.2.",
            [(t, "Two thresholds share the top score. What does step 6 say?") for t in (1, 2)],
        ),
        eta=Answer(
            _ETA,
            "Divide the top score by the total variance, Σ (h/N)(i − 2.2)².",
            [(_ETA * 2.16, "That is the top σB². Step 7 divides it by the total variance.")],
            tolerance=0.006,
        ),
    ),
}
