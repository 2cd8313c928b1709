"""The checker's general defenses, and the mutation test itself."""

import numpy as np
import pytest
from mutants import surviving_mutants

from umbral.teaching import check
from umbral.teaching.checking import Answer, Function, Goal, Split, Verdict, call

SOLUTION = """
def dark(levels, t):
    return np.sum(levels <= t)

check("mine.dark", dark, judge)
"""


def count_dark(levels, t):
    return np.sum(levels <= t)


def survivors(judge, code=SOLUTION):
    return surviving_mutants(code, {"np": np, "check": check, "judge": judge})


@pytest.mark.parametrize(
    ("expected", "typed"),
    [
        *[(11 / 3, typed) for typed in ("3,667", "3,67", (3, 667), 3.67, "11/3")],
        *[(3667, typed) for typed in ("3,667", "3.667", "3 667")],
        *[(1234.5, typed) for typed in ("1.234,5", "1,234.5")],
        *[((0.5, 1 / 3), typed) for typed in ("0,5; 0,333", "0,5, 0,333", "0,5 0,333")],
    ],
)
def test_decimal_commas_and_rounding(expected, typed):
    assert Answer(expected, "hint")(typed).status == "right"


@pytest.mark.parametrize(
    ("expected", "typed"), [(11 / 3, "3,66"), (127.6, 128), (100, (100, 0)), (1234, 1230)]
)
def test_forgiveness_has_limits(expected, typed):
    assert Answer(expected, "hint")(typed).status == "wrong"


def test_a_pair_is_no_threshold_and_a_known_slip_is_no_rounding():
    assert Split(100, [50, 200], "hint")((100, 150)).status == "wrong"
    assert Answer(0.3333, "hint", [(0.333, "a slip")])(0.333).message == "a slip"


def test_the_smallest_failing_case_is_shown():
    judge = Function(
        count_dark,
        [(np.arange(30), 5)],
        "hint",
        random_case=lambda rng, size: (rng.integers(0, 2, size), 0),
    )
    assert judge(lambda levels, t: np.sum(levels < t)).message.startswith("<lambda>([0], 0) gives")


def test_a_judge_that_misses_a_wrong_mutant_is_found_out():
    draws = iter(range(1000))

    def tie_comes_late(rng, size):
        return np.array([1, 5, 9]), 5 if next(draws) > 40 else 6

    (found,) = survivors(Function(count_dark, [], "hint", random_case=tie_comes_late))
    assert "levels < t" in found.change and "[1, 5, 9], 5" in found.fault
    assert survivors(Function(count_dark, [(np.arange(9), 5)], "hint"))[0].fault
    assert survivors(lambda answer: Verdict("right"))[0].fault


def test_mutants_that_are_right_or_never_stop_are_no_fault():
    code = "def f(n):\n    while n > 0:\n        n = max(n - 2, 0)\n    return n + 7\n"
    judge = Function(lambda n: 7, [], "hint", random_case=lambda rng, size: (size,))
    found = survivors(judge, code + "check('mine.f', f, judge)")
    assert [(s.fault, "n - 3" in s.change) for s in found] == [("", True)]
    goal = Goal(lambda f: call(f, np.arange(9), 5), "Count", "hint", at_least=2)
    assert not any(s.fault for s in survivors(goal))
