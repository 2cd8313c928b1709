"""Finding an exercise's judge by its name, such as "otsu.class_means", or by a released number."""

import importlib
import importlib.util
from collections.abc import Iterator
from typing import Any

from umbral.core.errors import unknown
from umbral.course.outline import LESSONS
from umbral.teaching.checking.verdicts import UNTRIED, Exercise, Verdict, is_blank


def check(exercise: str, answer: Any) -> Verdict:
    """Check your answer to an exercise, such as ``check("otsu.class_means", means)``."""
    judge = find_judge(str(exercise))
    if isinstance(answer, Iterator):
        answer = list(answer)
    return UNTRIED if is_blank(answer) else judge(answer)


def find_judge(exercise: str) -> Exercise:
    """Look an exercise up, or name the nearest match."""
    part = exercise.partition(".")[0]
    judges = exercises_of(part) if part in LESSONS else _released(part)
    if exercise not in judges:
        known = judges or [name for lesson in LESSONS for name in exercises_of(lesson)]
        raise ValueError(unknown("exercise", exercise, known))
    return judges[exercise]


def exercises_of(lesson: str) -> dict[str, Exercise]:
    """A lesson's judges by their full names, in the order of its notebook."""
    if not importlib.util.find_spec(f"umbral.course.{lesson}"):
        return {}
    judges = importlib.import_module(f"umbral.course.{lesson}.exercises").EXERCISES
    return {f"{lesson}.{name}": judge for name, judge in judges.items()}


def _released(part: str) -> dict[str, Exercise]:
    """In earlier releases, "2.1" was in lesson 02, and "L2.1" in lab 2."""
    module = f"lab{part[1:]}" if part.startswith("L") else f"lesson{part:0>2}"
    name = f"umbral._released.exercises.{module}"
    found = module.isalnum() and importlib.util.find_spec(name)
    return importlib.import_module(name).EXERCISES if found else {}
