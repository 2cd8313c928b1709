"""The judge of an answer that is measured, so that any way of reaching the goal is right."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from umbral.messages import _
from umbral.teaching.checking.functions import attempt
from umbral.teaching.checking.verdicts import (
    NO_RESULT,
    NOT_A_FUNCTION,
    Mistake,
    Verdict,
    brief,
    is_blank,
    with_hint,
)


class _NoResult(Exception):
    """The student's function still returns the dots."""


@dataclass(frozen=True)
class Goal:
    """An exercise that is right when `measure(answer)` reaches `at_least`, or stays `at_most`.

    The measure is a number, or a dict of named ones that must all reach the goal, and `what` is
    its name. It runs a student's function through `call`, and may raise `Mistake` with a hint of
    its own. `slips` pairs a test of the answer with the hint that it calls for when true.
    """

    measure: Callable[[Any], float | Mapping[str, float]]
    what: str
    hint: str
    at_least: float | None = None
    at_most: float | None = None
    slips: Sequence[tuple[Callable[[Any], Any], str]] = ()
    praise: str = ""
    digits: int = 3

    def __call__(self, answer: Any) -> Verdict:
        """Judge an answer."""
        try:
            with warnings.catch_warnings(action="ignore"):
                measured = self.measure(answer)
        except _NoResult:
            return Verdict("untried", _(NO_RESULT))
        except Mistake as mistake:
            return Verdict("wrong", str(mistake))
        except Exception as error:
            text = _("That cannot be measured: {error}.")
            return with_hint(text.format(error=brief(error)), self.hint)
        named = measured if isinstance(measured, Mapping) else {"": measured}
        figures = (f"{x:,.{self.digits}f}" + (f" ({n})" if n else "") for n, x in named.items())
        report = f"{self.what}: {', '.join(figures)}."
        if all(map(self._reached, named.values())):
            return Verdict("right", f"{report} {self.praise}".strip())
        hints = (hint for test, hint in self.slips if _holds(test, answer))
        return with_hint(f"{report} {self._aim()}", next(hints, self.hint))

    def _reached(self, value: float) -> bool:
        value = round(float(value), self.digits)  # What is judged is what the student is shown.
        enough = self.at_least is None or value >= self.at_least
        return enough and (self.at_most is None or value <= self.at_most)

    def _aim(self) -> str:
        if self.at_most is None:
            text = _("The goal is at least {low:g}.")
        elif self.at_least is None:
            text = _("The goal is at most {high:g}.")
        else:
            text = _("The goal is at least {low:g} and at most {high:g}.")
        return text.format(low=self.at_least, high=self.at_most)


def call(function: Any, *arguments: Any) -> Any:
    """Run a student's function for a `Goal`, on copies of the arguments."""
    if not callable(function):
        raise Mistake(_(NOT_A_FUNCTION))
    result = attempt(function, arguments)
    if is_blank(result) or isinstance(result, NotImplementedError):
        raise _NoResult
    if isinstance(result, Exception):
        text = _("{function} raises {error}.")
        raise Mistake(text.format(function=brief(function), error=brief(result)))
    return result


def as_mask(value: Any, shape: tuple[int, ...]) -> NDArray[np.bool_]:
    """A student's mask, for a `Goal`: Booleans, or 0 with 1 or 255."""
    mask = np.asarray(value)
    if mask.shape != shape:
        if mask.ndim:
            text = _("A mask of shape {shape} is needed, and this is an array of shape {found}.")
        else:
            text = _("A mask of shape {shape} is needed, and this is {found}.")
        raise Mistake(text.format(shape=shape, found=mask.shape or brief(value)))
    if mask.dtype != bool and not any(np.isin(mask, (0, top)).all() for top in (1, 255)):
        raise Mistake(_("A mask holds only True and False, and this holds gray levels."))
    return mask.astype(bool)


def _holds(test: Callable[[Any], Any], answer: Any) -> bool:
    outcome = attempt(lambda: bool(test(answer)), ())
    return outcome is True
