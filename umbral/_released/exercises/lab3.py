"""The exercises of lab 3, by their released numbers."""

from umbral.course.barcodes.exercises import EXERCISES as PRESENT
from umbral.teaching.checking import (
    Exercise,
)

EXERCISES: dict[str, Exercise] = {
    "L3.1": PRESENT["runs"],
    "L3.2": PRESENT["by_hand"],
    "L3.3": PRESENT["check_digit"],
    "L3.4": PRESENT["tune"],
    "L3.5": PRESENT["clean"],
    "L3.6": PRESENT["sharpen"],
    "L3.7": PRESENT["reader"],
    "L3.8": PRESENT["test"],
}
