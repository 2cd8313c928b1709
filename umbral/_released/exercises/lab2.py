"""Exercises of lab 2."""

from umbral.course.pages.exercises import EXERCISES as PRESENT
from umbral.teaching.checking import Answer, Exercise

EXERCISES: dict[str, Exercise] = {
    "L2.1": PRESENT["causes"],
    "L2.2": PRESENT["clean"],
    "L2.3": PRESENT["report"],
    "L2.4": PRESENT["book"],
    "L2.5": Answer(
        "red",
        'Answer with one of "red", "green", "blue".',
        [
            (form, f"Red ink absorbs {color} light, so it is dark there.")
            for number, color in [(1, "green"), (2, "blue")]
            for form in (number, color)
        ],
        "Ink vanishes in the channel that it reflects as well as the paper does.",
        also=[0],
    ),
    "L2.6": PRESENT["seven_pens"],
    "L2.7": PRESENT["red_pen"],
    "L2.8": PRESENT["saved"],
}
