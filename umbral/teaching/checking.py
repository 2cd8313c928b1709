"""The exercise checker: `check` says whether an answer is right, and hints if it is not."""

import copy
import html
import importlib.util
import numbers
import pkgutil
import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from umbral.core.errors import unknown
from umbral.teaching import exercises

_LOOKS = {
    "untried": ("○ Not tried yet.", "#9A9A9A"),
    "right": ("✓ Right.", "#009E73"),
    "wrong": ("✗ Not yet.", "#D55E00"),
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """What the checker thinks of an answer. It displays itself."""

    status: Literal["untried", "right", "wrong"]
    message: str = ""

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} {self.message}".strip()

    def _repr_html_(self) -> str:
        heading, color = _LOOKS[self.status]
        style = f"border-left: 4px solid {color}; padding: 4px 10px; white-space: pre-wrap"
        return f'<div style="{style}"><b>{heading}</b> {html.escape(self.message)}</div>'


UNTRIED = Verdict("untried", "Put your answer in place of the dots, then run this cell again.")
Exercise = Callable[[Any], Verdict]


@dataclass(frozen=True)
class Answer:
    """An exercise whose answer is a number, a word, or a sequence of them.

    `slips` pairs each likely wrong answer with the hint that it calls for; any other gets `hint`.
    """

    expected: Any
    hint: str
    slips: Sequence[tuple[Any, str]] = ()
    praise: str = ""
    tolerance: float = 1e-9

    def __call__(self, answer: Any) -> Verdict:
        """Judge an answer."""
        if same(answer, self.expected, self.tolerance):
            return Verdict("right", self.praise)
        hints = (hint for slip, hint in self.slips if same(answer, slip, self.tolerance))
        return Verdict("wrong", next(hints, self.hint))


@dataclass(frozen=True)
class Function:
    """An exercise whose answer is a function, tried on `cases`: argument tuples, smallest first.

    `slips` pairs each likely wrong function with the hint that it calls for.
    """

    reference: Callable[..., Any]
    cases: Sequence[tuple[Any, ...]]
    hint: str
    slips: Sequence[tuple[Callable[..., Any], str]] = ()
    praise: str = ""
    tolerance: float = 1e-9

    def __call__(self, answer: Any) -> Verdict:
        """Judge an answer."""
        if not callable(answer):
            return Verdict("wrong", "Pass the function itself: its name, with no parentheses.")
        results = [_attempt(answer, case) for case in self.cases]
        if all(is_blank(r) or isinstance(r, NotImplementedError) for r in results):
            return Verdict("untried", "Make the function return its result, then run this again.")
        for case, result in zip(self.cases, results, strict=True):
            expected = self.reference(*copy.deepcopy(case))
            if not same(result, expected, self.tolerance):
                call = f"{getattr(answer, '__name__', 'f')}({', '.join(map(brief, case))})"
                outcome = "raises" if isinstance(result, Exception) else "gives"
                failure = f"{call} {outcome} {brief(result)}, but should give {brief(expected)}."
                return Verdict("wrong", f"{failure}\nHint: {self._hint(results)}")
        return Verdict("right", f"All {len(self.cases)} cases agree. {self.praise}".strip())

    def _hint(self, results: list[Any]) -> str:
        for slip, hint in self.slips:
            if same(results, [_attempt(slip, case) for case in self.cases], self.tolerance):
                return hint
        return self.hint


def in_parts(**parts: Answer) -> Exercise:
    """Judge several numbers in order, and hint at the first that is wrong."""

    def judge(answer: object) -> Verdict:
        if not isinstance(answer, tuple | list) or len(answer) != len(parts):
            return Verdict("wrong", f"Give {len(parts)} values: {', '.join(parts)}.")
        for (name, part), value in zip(parts.items(), answer, strict=True):
            if (verdict := part(value)).status != "right":
                return Verdict("wrong", f"Look again at {name}. {verdict.message}")
        return Verdict("right")

    return judge


def check(exercise: str, answer: Any) -> Verdict:
    """Check your answer to an exercise, such as ``check("2.1", p)``."""
    judge = _exercises(str(exercise).partition(".")[0]).get(str(exercise))
    if judge is None:
        lessons = (m.name.removeprefix("lesson") for m in pkgutil.iter_modules(exercises.__path__))
        raise ValueError(unknown("exercise", exercise, [n for k in lessons for n in _exercises(k)]))
    return UNTRIED if is_blank(answer) else judge(answer)


def is_blank(answer: Any) -> bool:
    """Tell whether the dots are all still in place."""
    parts = list(answer.values()) if isinstance(answer, dict) else answer
    if isinstance(parts, list | tuple) and parts:
        return all(map(is_blank, parts))
    return answer is ... or answer is None


def same(given: Any, expected: Any, tolerance: float = 1e-9) -> bool:
    """Compare values, forgiving rounding, letter case, and a list in place of an array."""
    if isinstance(expected, Exception) or isinstance(given, Exception):
        return type(given) is type(expected)
    if isinstance(expected, str):
        return isinstance(given, str) and given.strip().lower() == expected.lower()
    if isinstance(expected, dict):
        matching = isinstance(given, dict) and given.keys() == expected.keys()
        return matching and all(same(given[key], expected[key], tolerance) for key in expected)
    if isinstance(expected, list | tuple):
        fits = isinstance(given, list | tuple) or getattr(given, "ndim", 0) > 0
        fits = fits and len(given) == len(expected)
        return fits and all(same(a, b, tolerance) for a, b in zip(given, expected, strict=True))
    if not isinstance(expected, numbers.Real | np.bool_ | np.ndarray):
        return type(given) is type(expected) and bool(given == expected)
    try:
        a, b = np.asarray(given, np.float64), np.asarray(expected, np.float64)
    except (TypeError, ValueError):
        return False
    comparable = given is not None and a.shape == b.shape
    return comparable and bool(np.allclose(a, b, rtol=1e-9, atol=tolerance, equal_nan=True))


def brief(value: Any) -> str:
    """A value as a student would type it, or its shape if it is large."""
    if isinstance(value, Exception):
        return f"{type(value).__name__} ({value})"
    if isinstance(value, np.ndarray | np.generic):
        if value.size > 40:
            return f"<array of shape {value.shape}>"
        value = value.tolist()
    if isinstance(value, list | tuple):
        if len(value) > 40:
            return f"<{len(value)} values>"
        return ("[{}]" if isinstance(value, list) else "({})").format(", ".join(map(brief, value)))
    if isinstance(value, float):
        return f"{value:.6g}"
    return getattr(value, "__name__", None) or repr(value)


def _attempt(function: Callable[..., Any], case: tuple[Any, ...]) -> Any:
    """The function's result, or the exception that it raised."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return function(*copy.deepcopy(case))
    except Exception as error:
        return error


def _exercises(lesson: str) -> dict[str, Exercise]:
    module = f"{exercises.__name__}.lesson{lesson:0>2}"
    exists = re.fullmatch("[0-9]+", lesson) and importlib.util.find_spec(module)
    return importlib.import_module(module).EXERCISES if exists else {}
