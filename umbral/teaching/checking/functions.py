"""The judge of an answer that is a function with one right result for each case."""

import copy
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from inspect import ismodule
from typing import Any

import numpy as np

from umbral.messages import _
from umbral.teaching.checking.comparing import Unit, same
from umbral.teaching.checking.verdicts import (
    LONGEST_QUOTED,
    NO_RESULT,
    NOT_A_FUNCTION,
    Verdict,
    brief,
    is_blank,
    with_hint,
)

Case = tuple[Any, ...]


@dataclass(frozen=True)
class Function:
    """An exercise whose answer is a function, tried on `cases`: tuples of arguments.

    `slips` pairs each likely wrong function with the hint that it calls for. `starter` behaves like
    the faulty function that the lesson hands out, which gets no hint until it has been edited.
    `agree(given, expected, *case)` replaces the usual comparison of results, as where any
    threshold will do that gives the same split. `ready_made` names the library's functions that
    would do the whole exercise. `random_case(rng, size)` makes one more case from a seeded
    generator; `size` grows from 1 to 8, and the student is shown the smallest case that fails.
    """

    reference: Callable[..., Any]
    cases: Sequence[Case]
    hint: str
    slips: Sequence[tuple[Callable[..., Any], str]] = ()
    praise: str = ""
    tolerance: float = 1e-9
    unit: Unit = None
    starter: Callable[..., Any] | None = None
    agree: Callable[..., bool] | None = None
    ready_made: Sequence[str] = ()
    random_case: Callable[[np.random.Generator, int], Case] | None = None
    _as_given: list[Any] = field(default_factory=list, init=False, repr=False, compare=False)

    @cached_property
    def all_cases(self) -> list[Case]:
        """The chosen cases, and then the random ones."""
        return [*self.cases, *self.random_cases(seed=0)]

    def random_cases(self, seed: int) -> list[Case]:
        """A few cases of each size."""
        rng, make = np.random.default_rng(seed), self.random_case
        return [make(rng, size) for size in range(1, 9) for _repeat in range(4)] if make else []

    @cached_property
    def _expected(self) -> list[Any]:
        with warnings.catch_warnings(action="ignore"):
            return [self.reference(*copy.deepcopy(case)) for case in self.all_cases]

    def __call__(self, answer: Any) -> Verdict:
        """Judge an answer."""
        if not callable(answer):
            return Verdict("wrong", _(NOT_A_FUNCTION))
        if name := next((name for name in self.ready_made if _uses(answer, name)), None):
            text = _("That leaves the work to {name}. Write its steps yourself.")
            return Verdict("wrong", text.format(name=name))
        results = [attempt(answer, case) for case in self.all_cases]
        if all(is_blank(r) or isinstance(r, NotImplementedError) for r in results):
            return Verdict("untried", _(NO_RESULT))
        trials = zip(results, self._expected, self.all_cases, strict=True)
        for result, expected, case in sorted(trials, key=lambda trial: _size(trial[2])):
            if not self.agrees(result, expected, case):
                if self._is_starter(answer, results):
                    text = _("It still does what it did as given. Change it, and run this again.")
                    return Verdict("untried", text)
                call = f"{getattr(answer, '__name__', 'f')}({', '.join(map(brief, case))})"
                hints = (hint for slip, hint in self.slips if self._acts_like(slip, results))
                finding = _difference(call, result, expected, self.tolerance)
                return with_hint(finding, next(hints, self.hint))
        text = _("All {count} cases agree.").format(count=len(results))
        return Verdict("right", f"{text} {self.praise}".strip())

    def agrees(self, given: Any, expected: Any, case: Case) -> bool:
        """Whether two results for one case count as the same."""
        if self.agree is None or any(isinstance(x, Exception) for x in (given, expected)):
            return same(given, expected, self.tolerance, self.unit)
        agree = self.agree
        return attempt(lambda: bool(agree(given, expected, *case)), ()) is True

    def _acts_like(self, other: Callable[..., Any], results: list[Any]) -> bool:
        pairs = zip(results, self.all_cases, strict=True)
        return all(self.agrees(result, attempt(other, case), case) for result, case in pairs)

    def _is_starter(self, answer: Any, results: list[Any]) -> bool:
        """The first code to act like the starter is taken for it. Any other is a try."""
        if self.starter is None or not self._acts_like(self.starter, results):
            return False
        code = getattr(answer, "__code__", None)
        text = code and (code.co_code, code.co_consts, code.co_names)
        self._as_given[:] = self._as_given or [text]
        return bool(text == self._as_given[0])


def attempt(function: Callable[..., Any], case: Case) -> Any:
    """The function's result on a copy of the case, or the exception that it raised."""
    try:
        with warnings.catch_warnings(action="ignore"):
            result = function(*copy.deepcopy(case))
            return list(result) if isinstance(result, Iterator) else result
    except Exception as error:
        return error


def _uses(function: Any, name: str) -> bool:
    """Whether it is the library's function of this `name`, or looks that up. A nudge, no guard."""

    def is_ready_made(value: Any) -> bool:
        package = str(getattr(value, "__module__", "")).partition(".")[0]
        return package in ("umbral", "skimage") and getattr(value, "__name__", "") == name

    mentioned = getattr(getattr(function, "__code__", None), "co_names", ())
    found = [getattr(function, "__globals__", {}).get(word) for word in mentioned]
    inside = [getattr(x, name, None) for x in found if name in mentioned and ismodule(x)]
    return any(map(is_ready_made, [function, *found, *inside]))


def _size(value: Any) -> int:
    """How many numbers a reader has to look at."""
    return sum(map(_size, value)) if isinstance(value, list | tuple) else getattr(value, "size", 1)


def _difference(call: str, given: Any, expected: Any, tolerance: float) -> str:
    """Say how a result is wrong. Between large arrays, point at the first place."""
    arrays = isinstance(given, np.ndarray) and isinstance(expected, np.ndarray)
    if arrays and given.shape == expected.shape and given.size > LONGEST_QUOTED:
        close = attempt(np.isclose, (given, expected, 1e-5, tolerance, True))
        if isinstance(close, np.ndarray) and not close.all():
            first = tuple(np.argwhere(~close)[0].tolist())
            return _(
                "{call} is wrong in {wrong:,} of {total:,} places. "
                "At {place} it gives {given}, but should give {expected}."
            ).format(
                call=call,
                wrong=np.sum(~close),
                total=close.size,
                place=list(first),
                given=brief(given[first]),
                expected=brief(expected[first]),
            )
    if isinstance(given, Exception):
        text = _("{call} raises {given}, but should give {expected}.")
    else:
        text = _("{call} gives {given}, but should give {expected}.")
    return text.format(call=call, given=brief(given), expected=brief(expected))
