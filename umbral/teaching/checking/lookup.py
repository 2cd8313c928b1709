"""Finding an exercise's judge by its number: "2.1" is in lesson 02, and "L2.1" in lab 2."""

import importlib
import pkgutil
from collections.abc import Iterator
from typing import Any

from umbral.core.errors import unknown
from umbral.teaching import exercises
from umbral.teaching.checking.verdicts import UNTRIED, Exercise, Verdict, is_blank


def check(exercise: str, answer: Any) -> Verdict:
    """Check your answer to an exercise, such as ``check("2.1", p)``."""
    number = str(exercise)
    part = number.partition(".")[0]
    module = f"lab{part[1:]}" if part.startswith("L") else f"lesson{part:0>2}"
    judge = _judges(module).get(number) if module in _modules() else None
    if judge is None:
        raise ValueError(unknown("exercise", exercise, [n for m in _modules() for n in _judges(m)]))
    if isinstance(answer, Iterator):
        answer = list(answer)
    return UNTRIED if is_blank(answer) else judge(answer)


def _modules() -> list[str]:
    return [module.name for module in pkgutil.iter_modules(exercises.__path__)]


def _judges(module: str) -> dict[str, Exercise]:
    return getattr(importlib.import_module(f"{exercises.__name__}.{module}"), "EXERCISES", {})
