"""The judge of an answer that is a function with one right result for each case."""

import copy
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from inspect import ismodule
from typing import Any

import numpy as np

from umbral.teaching.checking.comparing import Unit, same
from umbral.teaching.checking.verdicts import (
    LONGEST_QUOTED,
    NO_RESULT,
    NOT_A_FUNCTION,
    Verdict,
    brief,
    is_blank,
)

Case = tuple[Any, ...]
_AS_GIVEN = Verdict("untried", "It still does what it did as given. Change it, and run this again.")


@dataclass(frozen=True)
class Function:
    """An exercise whose answer is a function, tried on `cases`: argument tuples, smallest first.

    `slips` pairs each likely wrong function with the hint that it calls for. `starter` behaves like
    the faulty function that the lesson hands out, which gets no hint until it has been edited.
    `agree(given, expected, *case)` replaces the usual comparison of results, as where any
    threshold will do that gives the same split. `ready_made` names the library's functions that
    would do the whole exercise. `random_case(rng, size)` makes one more case from a seeded
    generator; `size` grows from 1 to 8, so that the first to fail is a small one.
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
        rng, make = np.random.default_rng(0), self.random_case
        drawn = [make(rng, size) for size in range(1, 9) for _ in range(4)] if make else []
        return [*self.cases, *drawn]

    def __call__(self, answer: Any) -> Verdict:
        """Judge an answer."""
        if not callable(answer):
            return Verdict("wrong", NOT_A_FUNCTION)
        if name := next((name for name in self.ready_made if _uses(answer, name)), None):
            return Verdict("wrong", f"That leaves the work to {name}. Write its steps yourself.")
        results = [attempt(answer, case) for case in self.all_cases]
        if all(is_blank(r) or isinstance(r, NotImplementedError) for r in results):
            return NO_RESULT
        for case, result in zip(self.all_cases, results, strict=True):
            expected = self.reference(*copy.deepcopy(case))
            if not self._agree(result, expected, case):
                if self._is_starter(answer, results):
                    return _AS_GIVEN
                call = f"{getattr(answer, '__name__', 'f')}({', '.join(map(brief, case))})"
                hints = (hint for slip, hint in self.slips if self._acts_like(slip, results))
                failure = _difference(result, expected, self.tolerance)
                return Verdict("wrong", f"{call} {failure}.\nHint: {next(hints, self.hint)}")
        return Verdict("right", f"All {len(self.all_cases)} cases agree. {self.praise}".strip())

    def _agree(self, given: Any, expected: Any, case: Case) -> bool:
        if self.agree is None or any(isinstance(x, Exception) for x in (given, expected)):
            return same(given, expected, self.tolerance, self.unit)
        agree = self.agree
        return attempt(lambda: bool(agree(given, expected, *case)), ()) is True

    def _acts_like(self, other: Callable[..., Any], results: list[Any]) -> bool:
        pairs = zip(results, self.all_cases, strict=True)
        return all(self._agree(result, attempt(other, case), case) for result, case in pairs)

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


def _difference(given: Any, expected: Any, tolerance: float) -> str:
    """Say how a result is wrong. Between large arrays, point at the first place."""
    arrays = isinstance(given, np.ndarray) and isinstance(expected, np.ndarray)
    if arrays and given.shape == expected.shape and given.size > LONGEST_QUOTED:
        close = attempt(np.isclose, (given, expected, 1e-5, tolerance, True))
        if isinstance(close, np.ndarray) and not close.all():
            first = tuple(np.argwhere(~close)[0].tolist())
            return (
                f"is wrong in {np.sum(~close):,} of {close.size:,} places. At {list(first)} it "
                f"gives {brief(given[first])}, but should give {brief(expected[first])}"
            )
    outcome = "raises" if isinstance(given, Exception) else "gives"
    return f"{outcome} {brief(given)}, but should give {brief(expected)}"
