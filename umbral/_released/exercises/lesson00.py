"""Exercises of lesson 00."""

from umbral.course.start import exercises as start
from umbral.teaching.checking import Exercise

EXERCISES: dict[str, Exercise] = {
    "0.1": start.EXERCISES["dark_pixels"],
    "0.2": start.EXERCISES["camera"],
    "0.3": start.EXERCISES["find_coins"],
}
