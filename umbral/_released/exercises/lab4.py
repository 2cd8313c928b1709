"""The judges of lab 4."""

from umbral.course.green_screen import exercises as lab
from umbral.teaching.checking import Exercise

EXERCISES: dict[str, Exercise] = {
    "L4.1": lab.EXERCISES["fog"],
    "L4.2": lab.EXERCISES["any_light"],
    "L4.3": lab.EXERCISES["garbage_matte"],
    "L4.4": lab.EXERCISES["holes"],
    "L4.5": lab.EXERCISES["steel"],
    "L4.6": lab.hair_goal(lab.hair_matte),
    "L4.7": lab.EXERCISES["fool_the_score"],
}
