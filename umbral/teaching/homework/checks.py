"""Run checks, written as plain ``assert`` statements, on a student's functions."""

import hashlib
import os
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any

from umbral.messages import _
from umbral.teaching.homework.outcomes import SEED_VARIABLE, Outcome, publish
from umbral.teaching.homework.own_work import library_calls


def _record(error: BaseException, outcome: Outcome) -> None:
    if isinstance(error, NotImplementedError):
        outcome.status = "untried"
        outcome.feedback = outcome.detail = _("not tried yet")
    elif isinstance(error, AssertionError):
        outcome.status, outcome.detail = "wrong", str(error).strip() or _("wrong answer")
    else:
        outcome.status = "error"
        outcome.error = outcome.feedback = type(error).__name__
        outcome.undefined = (error.name or "") if isinstance(error, NameError) else ""
        here = traceback.extract_tb(error.__traceback__)
        lines = [frame.line for frame in here if frame.line and "ipykernel_" in frame.filename]
        outcome.detail = f"{outcome.error}: {error}"
        if lines:
            outcome.detail = _("{error}, at `{line}`").format(error=outcome.detail, line=lines[-1])


@contextmanager
def attempt(allowed: tuple[str, ...] = (), name: str = "") -> Iterator[Outcome]:
    """Run a block that calls a student's code, and record what went wrong in place of raising."""
    outcome, failure = Outcome(name), None
    with library_calls(allowed) as called:
        try:
            yield outcome
        except (Exception, SystemExit) as error:
            failure = error
    if called:
        message = _("this calls {function}, and a library's solution earns nothing")
        outcome.status = "library"
        outcome.feedback = outcome.detail = message.format(function=called[0])
    elif failure:
        _record(failure, outcome)


@contextmanager
def silence() -> Iterator[None]:
    """Drop what a block prints: a student's debugging output would bury the marks."""
    with open(os.devnull, "w", encoding="utf-8") as void:  # noqa: SIM117
        with redirect_stdout(void), redirect_stderr(void):
            yield


@contextmanager
def practice(name: str, allowed: tuple[str, ...] = ()) -> Iterator[None]:
    """A visible check: print how the block went, and never stop the notebook.

    Examples
    --------
    >>> with practice("Sums"):
    ...     assert 2 + 2 == 5, "count again"
    ✗ Sums: count again
    """
    with attempt(allowed) as outcome:
        yield
    sign = {"passed": "✓", "untried": "○"}.get(outcome.status, "✗")
    print(f"{sign} {name}: {outcome.detail or _('passed')}")


class Marks:
    """The marks of one part, shared equally among named checks.

    A name may be checked many times, and counts only if it passes every time. One call to a
    library's solution loses the whole part.

    Examples
    --------
    >>> marks = Marks(10)
    >>> for number in (2, 3):
    ...     with marks.check("positive"):
    ...         assert number > 0
    ...     with marks.check("even"):
    ...         assert number % 2 == 0, f"{number} is odd"
    >>> marks.total()
    ✓ positive
    ✗ even: 3 is odd
    5.0
    """

    def __init__(self, out_of: float, allowed: tuple[str, ...] = ()) -> None:
        self.out_of = out_of
        self.allowed = allowed
        self.outcomes: dict[str, Outcome] = {}

    @contextmanager
    def check(self, name: str) -> Iterator[None]:
        """Run a block of asserts. Work out expected values before it, where umbral is allowed."""
        with silence(), attempt(self.allowed, name) as outcome:
            yield
        if name not in self.outcomes or self.outcomes[name].passed or outcome.status == "library":
            self.outcomes[name] = outcome

    def total(self) -> float:
        """Print each check's result, tell the grader, and return the marks."""
        outcomes = self.outcomes.values()
        for each in outcomes:
            problem = " ".join(each.detail.split())
            print(f"✓ {each.name}" if each.passed else f"✗ {each.name}: {problem}")
        earned = round(self.out_of * sum(each.passed for each in outcomes) / len(outcomes), 2)
        if any(each.status == "library" for each in outcomes):
            print(_("No marks for this part: it calls a library's solution."))
            earned = 0.0
        publish(earned, outcomes)
        return earned


def teacher_seed() -> int:
    """Return the seed of the hidden cases, made from the secret that the grader passes in.

    Hashing it keeps even a secret like "1" far from the seeds that students practice on.
    """
    if SEED_VARIABLE not in os.environ:
        print(_("No teacher's seed is set, so these cases are a rehearsal."))
    return seed_of(os.environ.get(SEED_VARIABLE, ""))


def seed_of(secret: str) -> int:
    """Return the seed that `teacher_seed` gives when the grader passes in this secret."""
    return int.from_bytes(hashlib.sha256(secret.encode()).digest()[:7])


def widgets_in(widget: Any, kind: type | tuple[type, ...]) -> list[Any]:
    """Return the widgets of one kind inside a box, in reading order."""
    inner = [w for child in getattr(widget, "children", ()) for w in widgets_in(child, kind)]
    return [widget, *inner] if isinstance(widget, kind) else inner
