"""Checks for lesson 04, on the Chen–Li criterion."""

from umbral.course.chen_li import exercises as chen_li
from umbral.course.scoring import exercises as scoring
from umbral.teaching.checking import Exercise

EXERCISES: dict[str, Exercise] = {
    "4.1": scoring.EXERCISES["by_hand"],
    "4.2": chen_li.EXERCISES["one_pixel"],
    "4.3": chen_li.EXERCISES["shuffle"],
    "4.4": chen_li.EXERCISES["sums"],
    "4.5": scoring.EXERCISES["diagnose"],
    "4.6": scoring.EXERCISES["best_f"],
    "4.7": chen_li.EXERCISES["break_it"],
}
