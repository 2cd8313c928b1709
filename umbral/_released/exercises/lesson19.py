"""The exercises of lesson 19, by their released numbers."""

from umbral.course.review.exercises import EXERCISES as PRESENT
from umbral.teaching.checking import (
    Exercise,
)

EXERCISES: dict[str, Exercise] = {
    "19.1": PRESENT["global_causes"],
    "19.2": PRESENT["repair"],
    "19.3": PRESENT["local_causes"],
    "19.4": PRESENT["half_light"],
    "19.5": PRESENT["deviation"],
    "19.6": PRESENT["most_ink"],
    "19.7": PRESENT["scores"],
    "19.8": PRESENT["overlap"],
    "19.9": PRESENT["alpha"],
    "19.10": PRESENT["pits"],
    "19.11": PRESENT["evidence"],
}
