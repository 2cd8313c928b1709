"""Checks for lesson 04, on the Chen–Li criterion."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from umbral.teaching.checking import Answer, Exercise, Function


def _totals(means: Sequence[float], mu: float) -> tuple[Any, ...]:
    return len(means), sum(means), sum(mean**2 for mean in means), mu


def _expanded(n: int, total: float, squares: float, mu: float, *, twice: int, times_n: bool) -> Any:
    return squares - twice * mu * total + (n if times_n else 1) * mu**2


EXERCISES: dict[str, Exercise] = {
    "4.1": Answer(
        (0.5, 0.75, 0.6),
        "There are 60 hits. Precision divides them by what was marked, recall by what is there.",
        slips=[
            ((0.75, 0.5, 0.6), "Swapped: precision asks how much of the *mask* is right."),
            ((0.5, 0.75, 0.625), "Precision and recall are right, but F is not their plain mean."),
            ((50, 75, 60), "Give shares from 0 to 1, not percentages."),
        ],
        tolerance=0.005,
    ),
    "4.2": Answer(
        300,
        "The object is one pixel, so μ is its level. Find its m in the figure, and work out e.",
        slips=[
            (0, "The pixel equals μ, but its window mean does not. Add the second term."),
            (400, "That is (m − μ)². It still needs its weight."),
            (100, "λ weights the pixel. The window mean gets 1 − λ."),
        ],
        praise="The lone pixel now looks less uniform than the true object.",
    ),
    "4.3": Answer(
        (False, False, True),
        "Shuffling keeps the histogram. Which of the three uses anything else?",
        slips=[((False, True, True), "At λ = 1, how much weight does the window mean get?")],
    ),
    "4.4": Function(
        partial(_expanded, twice=2, times_n=True),
        [
            _totals([3], 1),
            _totals([1, 5], 2),
            _totals([40, 50, 70], 50),
            _totals([9, 2, 2, 7], 4.5),
        ],
        "Expand (m − μ)² into three terms, and sum each term over the n pixels.",
        slips=[
            (partial(_expanded, twice=2, times_n=False), "Each of the n pixels adds its own μ²."),
            (partial(_expanded, twice=1, times_n=True), "The middle term of a square is doubled."),
        ],
    ),
}
