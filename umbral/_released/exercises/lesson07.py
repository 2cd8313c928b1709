"""Checks for lesson 07, on entropy and moments."""

from umbral.course.attributes.exercises import EXERCISES as ATTRIBUTES
from umbral.course.entropy.exercises import EXERCISES as ENTROPY
from umbral.teaching.checking import Exercise

EXERCISES: dict[str, Exercise] = {
    "7.1": ENTROPY["order"],
    "7.2": ENTROPY["kapur_score"],
    "7.3": ENTROPY["yen_by_hand"],
    "7.4": ENTROPY["li_changes"],
    "7.5": ATTRIBUTES["ink_fraction"],
    "7.6": ATTRIBUTES["disputed"],
    "7.7": ATTRIBUTES["distances"],
    "7.8": ENTROPY["find_flaw"],
}
