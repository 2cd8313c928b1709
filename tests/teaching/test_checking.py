"""What the exercise checker tells a student."""

from fractions import Fraction

import numpy as np
import pytest

from umbral.teaching import check, table
from umbral.teaching.checking import Answer, Function

DOUBLE = Function(
    lambda x: 2 * x,
    [(np.array([0]),), (np.array([2]),), (np.array([3, 4]),)],
    "general hint",
    [(lambda x: x * x, "that squares")],
)


def test_the_smallest_failing_case_comes_with_the_hint_for_that_slip():
    def square(x):
        return x**2

    assert DOUBLE(square).message == (
        "square([3, 4]) gives [9, 16], but should give [6, 8].\nHint: that squares"
    )


@pytest.mark.parametrize(
    "answer", [lambda x: [0], lambda x: "0", lambda x: 1 / 0, lambda x, y: x, lambda x: {}, 4]
)
def test_constants_crashes_and_wrong_kinds_are_wrong_but_raise_nothing(answer):
    assert DOUBLE(answer).status == "wrong"


def test_an_answer_cannot_spoil_the_cases():
    def in_place(x):
        x *= 2
        return x

    assert DOUBLE(in_place).status == DOUBLE(in_place).status == "right"


def test_blanks_are_untried():
    assert DOUBLE(lambda x: ...).status == check("2.2", (..., ...)).status == "untried"
    assert check("2.2", (120, ...)).status == "wrong"


@pytest.mark.parametrize("value", [0.3, 0.1 + 0.2, Fraction(3, 10), np.float64(0.3)])
def test_a_number_may_be_written_in_any_way(value):
    assert Answer(0.3, "hint")(value).status == "right"


@pytest.mark.parametrize("name", ["2.9", "two", "99.1", "../2.1"])
def test_an_unknown_exercise_is_named(name):
    with pytest.raises(ValueError, match="Unknown exercise"):
        check(name, 1)


def test_a_students_text_stays_text():
    assert "<b>x" not in DOUBLE(lambda x: "<b>x")._repr_html_()
    assert "<i>" not in table({"<i>": ["<i>"]})._repr_html_()
