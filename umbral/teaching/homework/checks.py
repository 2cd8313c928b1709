"""Run checks, written as plain ``assert`` statements, on a student's functions."""

import hashlib
import os
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass
from typing import Any

from umbral.teaching.homework.own_work import library_calls

SEED_VARIABLE = "UMBRAL_TEACHER_SEED"
NOT_TRIED = "not tried yet"


@dataclass
class Outcome:
    """How a block of checks went. No problem means that it passed."""

    problem: str = ""
    used_library: bool = False


def _describe(error: BaseException) -> str:
    if isinstance(error, NotImplementedError):
        return NOT_TRIED
    if isinstance(error, AssertionError):
        return str(error).strip() or "wrong answer"
    here = traceback.extract_tb(error.__traceback__)
    in_notebook = [line for line in here if line.line and "ipykernel_" in line.filename]
    place = f", at `{in_notebook[-1].line}`" if in_notebook else ""
    return f"{type(error).__name__}: {error}{place}"


@contextmanager
def attempt(allowed: tuple[str, ...] = ()) -> Iterator[Outcome]:
    """Run a block that calls a student's code, and record what went wrong in place of raising."""
    outcome = Outcome()
    with library_calls(allowed) as called:
        try:
            yield outcome
        except (Exception, SystemExit) as error:
            outcome.problem = _describe(error)
    if called:
        outcome.problem = f"this calls {called[0]}, and a library's solution earns nothing"
        outcome.used_library = True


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
    sign = {"": "✓", NOT_TRIED: "○"}.get(outcome.problem, "✗")
    print(f"{sign} {name}: {outcome.problem or 'passed'}")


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
        self.problems: dict[str, str] = {}
        self.used_library = False

    @contextmanager
    def check(self, name: str) -> Iterator[None]:
        """Run a block of asserts. Work out expected values before it, where umbral is allowed."""
        with silence(), attempt(self.allowed) as outcome:
            yield
        self.problems[name] = self.problems.get(name) or outcome.problem
        self.used_library |= outcome.used_library

    def total(self) -> float:
        """Print each check's result. nbgrader reads the returned number as partial credit."""
        for name, problem in self.problems.items():
            print(f"✗ {name}: {' '.join(problem.split())}" if problem else f"✓ {name}")
        if self.used_library:
            print("No marks for this part: it calls a library's solution.")
            return 0.0
        passed = sum(not problem for problem in self.problems.values())
        return round(self.out_of * passed / len(self.problems), 2)


def teacher_seed() -> int:
    """Return the seed of the hidden cases, made from the secret that the grader passes in.

    Hashing it keeps even a secret like "1" far from the seeds that students practice on.
    """
    if SEED_VARIABLE not in os.environ:
        print("No teacher's seed is set, so these cases are a rehearsal.")
    return seed_of(os.environ.get(SEED_VARIABLE, ""))


def seed_of(secret: str) -> int:
    """Return the seed that `teacher_seed` gives when the grader passes in this secret."""
    return int.from_bytes(hashlib.sha256(secret.encode()).digest()[:7])


def widgets_in(widget: Any, kind: type | tuple[type, ...]) -> list[Any]:
    """Return the widgets of one kind inside a box, in reading order."""
    inner = [w for child in getattr(widget, "children", ()) for w in widgets_in(child, kind)]
    return [widget, *inner] if isinstance(widget, kind) else inner
