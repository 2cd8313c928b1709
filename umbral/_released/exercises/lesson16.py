"""Exercises of lesson 16."""

from umbral.course.keyer import exercises as keyer
from umbral.course.matting import exercises as matting
from umbral.teaching.checking import Exercise

EXERCISES: dict[str, Exercise] = {
    "16.1": keyer.EXERCISES["blend"],
    "16.2": keyer.EXERCISES["shade"],
    "16.3": matting.EXERCISES["projection"],
    "16.4": matting.EXERCISES["unmix"],
    "16.5": keyer.EXERCISES["despill"],
    "16.6": keyer.EXERCISES["ratio"],
    "16.7": matting.EXERCISES["shirt"],
}
