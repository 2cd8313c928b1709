"""Finding an exercise's judge by its name, such as "otsu.class_means", or by a released number."""

import importlib
import importlib.util
import re
from collections.abc import Iterable

from umbral.core.errors import unknown
from umbral.course.outline import LESSONS
from umbral.teaching.checking.verdicts import Exercise


def find_judge(exercise: str) -> Exercise:
    """Look an exercise up, or name the nearest match."""
    part = exercise.partition(".")[0]
    judges = exercises_of(part) if part in LESSONS else _released(exercise)
    if exercise not in judges:
        known = judges or [name for lesson in LESSONS for name in exercises_of(lesson)]
        raise ValueError(unknown("exercise", exercise, known))
    return judges[exercise]


def exercises_of(lesson: str) -> dict[str, Exercise]:
    """A lesson's judges by their full names, in the order of its notebook."""
    home = f"umbral.course.{lesson}"
    if not (importlib.util.find_spec(home) and importlib.util.find_spec(f"{home}.exercises")):
        return {}
    judges = importlib.import_module(f"{home}.exercises").EXERCISES
    return {f"{lesson}.{name}": judge for name, judge in judges.items()}


def released_lesson(exercise: str) -> str | None:
    """In earlier releases, "2.1" was in "lesson02", and "L2.1" in "lab2"."""
    if found := re.fullmatch(r"(L?)(\d+)\.\w+", exercise):
        return f"lab{found[2]}" if found[1] else f"lesson{found[2]:0>2}"
    return None


def present_names(numbers: Iterable[str]) -> set[str]:
    """Today's exercises that have the very judge of one of these released numbers."""
    old = {id(judges[number]) for number in numbers if number in (judges := _released(number))}
    lessons = map(exercises_of, LESSONS if old else ())
    return {name for judges in lessons for name, judge in judges.items() if id(judge) in old}


def _released(exercise: str) -> dict[str, Exercise]:
    name = f"umbral._released.exercises.{released_lesson(exercise)}"
    return importlib.import_module(name).EXERCISES if importlib.util.find_spec(name) else {}
