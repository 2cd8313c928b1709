"""Mark a student's function against a reference, and say what went wrong.

A function earns a share of the marks for each kind of case that it passes. But if it answers every
case as the reference does with one or two known slips, it loses only the cost of those slips.
"""

import copy
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from umbral.grading.homework.pasted import is_public_solution
from umbral.messages import N_, _
from umbral.teaching.homework.checks import Marks, attempt, silence, teacher_seed
from umbral.teaching.homework.outcomes import Outcome
from umbral.teaching.homework.stand_ins import Function, choices, note_right, standing_in

Notebook = dict[str, Any]  # Its global names.
Slips = tuple[str, ...]


class Case(NamedTuple):
    kind: str
    arguments: tuple[Any, ...]
    options: tuple[tuple[str, Any], ...] = ()
    shown: str = ""  # How to make the first argument, if it is too large to print.


class Slip(NamedTuple):
    cause: str
    cost: float = 1 / 5  # Of the part's marks.


OVERFLOW = Slip(N_("Your integers overflow. Convert to floats before you add or multiply."))
# It costs more than a slip, because a solution to the public homework does just this.
PUBLIC_RULE = Slip(N_("You use the lesson's formula. Your class's task has another."), 2 / 3)
TIES = {"min": min, "max": max, "mean": np.mean}


def tie_slips(rule: str) -> dict[str, Slip]:
    slip = Slip(N_("When thresholds tie, you do not choose the one that the task asks for."))
    return {name: slip for name in TIES if name != rule}


def break_tie(tied: list[int], rule: str, slips: Slips) -> float:
    choose: Any = TIES[next((name for name in slips if name in TIES), rule)]
    return float(choose(tied))


def is_close(got: Any, right: Any, case: Case) -> bool:
    return np.size(got) == 1 and bool(np.isclose(float(np.ravel(got)[0]), right, rtol=1e-6))


def cost_of(slips: Iterable[Slip], points: float) -> tuple[float, str]:
    """The marks that are left after these slips, and a sentence that says so."""
    lost = round(min(sum(slip.cost for slip in slips), 1) * points, 2)
    text = _("This costs {marks:g} marks. It is counted only once.")
    return points - lost, text.format(marks=lost)


def credit(called: set[str]) -> str:
    text = _("This part was marked with a correct version of {functions} in place of yours.")
    return text.format(functions=", ".join(sorted(called))) if called else ""


def _text(value: Any) -> str:
    if isinstance(value, np.ndarray) and value.size > 40:
        if value.dtype == bool:
            return _("a mask with {count} foreground pixels").format(count=value.sum())
        return _("an array of shape {shape}").format(shape=value.shape)
    if isinstance(value, np.ndarray):
        return str((value.round(3) if value.dtype.kind == "f" else value).tolist())
    text = f"{value:.6g}" if isinstance(value, float | np.number) else repr(value)
    return text if len(text) < 200 else f"{text[:200]}..."


class Answer(NamedTuple):
    """What one call gave."""

    case: Case
    value: Any
    outcome: Outcome


@dataclass
class Task:
    function: str
    points: float
    reference: Callable[..., Any]  # It takes the slips to make, and then the case's arguments.
    cases: Callable[[np.random.Generator], Iterable[Case]]  # Hidden. Only these earn marks.
    examples: Callable[[np.random.Generator], Iterable[Case]]  # Public and small, for feedback.
    hints: dict[str, str]  # By kind of case.
    slips: dict[str, Slip] = field(default_factory=dict)
    same: Callable[[Any, Any, Case], bool] = is_close
    allowed: tuple[str, ...] = ()

    def mark(self, notebook: Notebook, *models: Function) -> float:
        """Return the marks. `models` may stand in for the functions that this one calls."""
        cases = list(self.cases(np.random.default_rng(teacher_seed())))
        best = -1.0
        for some in choices(notebook, models):
            with standing_in(notebook, some) as called:
                marks = self._marks(notebook, cases)
            if marks.earned() > best:  # It is told at once, in case the next try never ends.
                marks.remark = credit(called)
                best = marks.total()
            if best == self.points and not called:
                note_right(notebook, self.function)
            if best == self.points or not called:
                break
        return best

    def _answers(self, notebook: Notebook, cases: Iterable[Case]) -> Iterator[Answer]:
        for case in cases:
            value, arguments = None, copy.deepcopy(case.arguments)
            with silence(), attempt(self.allowed, case.kind) as outcome:
                value = eval(self.function, notebook)(*arguments, **dict(case.options))
            yield Answer(case, value, outcome)

    def _expected(self, case: Case, slips: Slips = ()) -> Any:
        try:
            with np.errstate(all="ignore"):
                return self.reference(slips, *case.arguments, **dict(case.options))
        except ValueError:
            return ValueError

    def _agrees(self, answer: Answer, slips: Slips = ()) -> bool:
        right = self._expected(answer.case, slips)
        if right is ValueError:
            return answer.outcome.error == "ValueError"
        try:
            return answer.outcome.passed and self.same(answer.value, right, answer.case)
        except (TypeError, ValueError, IndexError, OverflowError):  # It is no number, or no mask.
            return False

    def _call(self, case: Case) -> str:
        first, *others = case.arguments
        shown = _text(first)
        if isinstance(first, np.ndarray) and first.size <= 40:
            shown = f"np.array({shown}, np.uint8)"
        words = [case.shown or shown, *map(_text, others), *(f"{k}={v}" for k, v in case.options)]
        return f"{self.function}({', '.join(words)})"

    def _describe(self, answer: Answer) -> str:
        call, right = self._call(answer.case), self._expected(answer.case)
        if not answer.outcome.passed:
            text = _("{call} stops with {error}")
        elif right is ValueError:
            text = _("{call} gives {got}. It should raise ValueError.")
        else:
            text = _("{call} gives {got}. It should give {right}.")
        error = answer.outcome.detail
        return text.format(call=call, got=_text(answer.value), right=_text(right), error=error)

    def _example(self, notebook: Notebook, kinds: set[str]) -> str:
        """The smallest public case that fails, of one of these kinds if there is one."""
        cases = sorted(
            self.examples(np.random.default_rng(0)),
            key=lambda case: (case.kind not in kinds, np.size(case.arguments[0])),
        )
        failed = (answer for answer in self._answers(notebook, cases) if not self._agrees(answer))
        return next(map(self._describe, failed), "")

    def _diagnose(self, notebook: Notebook, answers: list[Answer]) -> list[Slip]:
        """The fewest known slips that explain every answer."""
        for slips in (*combinations(self.slips, 1), *combinations(self.slips, 2)):
            if all(self._agrees(answer, slips) for answer in answers):
                return [self.slips[name] for name in slips]
        floats = []
        for case in (answer.case for answer in answers):
            first = np.array(case.arguments[0], float)
            given = first.tolist() if isinstance(case.arguments[0], list) else first
            floats.append(case._replace(arguments=(given, *case.arguments[1:])))
        again = zip(self._answers(notebook, floats), answers, strict=True)
        cured = all(self._agrees(new._replace(case=old.case)) for new, old in again)
        return [OVERFLOW] if cured and any(a.outcome.passed for a in answers) else []

    def _marks(self, notebook: Notebook, cases: list[Case]) -> Marks:
        marks, answers = Marks(self.points), list(self._answers(notebook, cases))
        marks.outcomes = {case.kind: Outcome(case.kind) for case in cases}
        failed = [answer for answer in answers if not self._agrees(answer)]
        failed.sort(key=lambda answer: np.size(answer.case.arguments[0]))
        kinds = {answer.case.kind for answer in failed}
        for fault in (answer.outcome for answer in answers):
            unwritten = all(not answer.outcome.passed for answer in answers) and (
                fault.status == "untried" or fault.undefined == self.function
            )
            if fault.status == "library" or unwritten:
                marks.outcomes = {self.function: replace(fault, name=self.function)}
                return marks
        own = failed and not is_public_solution(notebook.get(self.function))
        slips = self._diagnose(notebook, failed + answers) if own else []
        # The first kind is the ordinary case. If that fails, the others' hints would mislead.
        ordinary, told = cases[0].kind, {""}
        for kind in [kind for kind in marks.outcomes if kind in kinds]:
            answer, lines = next(each for each in failed if each.case.kind == kind), []
            if not slips and (kind == ordinary or ordinary not in kinds):
                hint = _(self.hints[kind]) if answer.outcome.passed else ""
                lines = [self._example(notebook, {kind}) or answer.outcome.feedback, hint]
            detail = f"{answer.outcome.detail}\n{self._call(answer.case)}"
            marks.outcomes[kind] = replace(
                answer.outcome,
                status="wrong" if answer.outcome.passed else answer.outcome.status,
                feedback="\n".join(line for line in lines if line not in told),
                detail=self._describe(answer) if answer.outcome.passed else detail,
            )
            told.update(lines)
        if slips:
            left, cost = cost_of(slips, self.points)
            lines = [self._example(notebook, kinds), *(_(slip.cause) for slip in slips)]
            lines += [cost] if left >= marks.earned() else []
            marks.at_least = left
            first = next(each for each in marks.outcomes.values() if not each.passed)
            first.feedback = "\n".join(filter(None, lines))
        for each in marks.outcomes.values():
            if not each.passed and not each.feedback:
                each.feedback = _("The cause is the same as above.")
        return marks
