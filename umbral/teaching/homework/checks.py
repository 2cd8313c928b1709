"""Run checks, written as plain ``assert`` statements, on a student's functions."""

import hashlib
import os
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from itertools import takewhile
from typing import Any

from umbral.messages import _
from umbral.teaching.homework.outcomes import SEED_VARIABLE, Outcome, publish
from umbral.teaching.homework.own_work import library_calls


def _own_lines(error: BaseException) -> list[str]:
    """The student's lines that led to an error. A check's and a stand-in's stay hidden."""
    frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
    called = takewhile(lambda frame: not frame.filename.endswith("stand_ins.py"), frames)
    return [
        frame.line
        for frame in called
        if frame.line and "ipykernel_" in frame.filename and frame.filename != frames[0].filename
    ]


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
        lines = _own_lines(error)
        outcome.detail = f"{outcome.error}: {error}"[:300]
        if outcome.undefined:  # A name is the student's own, but a message may quote a hidden case.
            outcome.feedback = outcome.detail
        if lines:
            text = _("{error}, at `{line}`")
            outcome.detail = text.format(error=outcome.detail, line=lines[-1])
            outcome.feedback = text.format(error=outcome.feedback, line=lines[-1])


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
    detail = outcome.detail or _("passed")
    print(f"{sign} {name}: {detail}")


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
        self.at_least = 0.0  # What is left after a known slip, however many checks it fails.
        self.remark = ""  # For the student.

    @contextmanager
    def check(self, name: str, hint: str = "") -> Iterator[None]:
        """Run a block of asserts. Work out expected values before it, where umbral is allowed.

        A student who fails an assert is shown `hint`. Its own message may hold the hidden case.
        """
        with silence(), attempt(self.allowed, name) as outcome:
            yield
        if outcome.status == "wrong":
            outcome.feedback = hint
        if name not in self.outcomes or self.outcomes[name].passed or outcome.status == "library":
            self.outcomes[name] = outcome

    def earned(self) -> float:
        outcomes = self.outcomes.values()
        if any(each.status == "library" for each in outcomes):
            return 0.0
        share = sum(each.passed for each in outcomes) / len(outcomes)
        return round(max(self.out_of * share, self.at_least), 2)

    def total(self) -> float:
        """Print each check's result, tell the grader, and return the marks."""
        outcomes = self.outcomes.values()
        for each in outcomes:
            problem = " ".join(each.detail.split())
            print(f"✓ {each.name}" if each.passed else f"✗ {each.name}: {problem}")
        if any(each.status == "library" for each in outcomes):
            print(_("No marks for this part: it calls a library's solution."))
        publish(self.earned(), outcomes, self.remark)
        return self.earned()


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
