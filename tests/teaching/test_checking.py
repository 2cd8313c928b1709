"""What the exercise checker tells a student."""

from fractions import Fraction

import numpy as np
import pytest

import umbral
from umbral.teaching import check, table
from umbral.teaching.checking import (
    Answer,
    Choice,
    Function,
    Goal,
    Split,
    as_mask,
    call,
    in_parts,
    same,
    same_split,
)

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


def test_handing_the_work_to_the_library_is_noticed_but_a_namesake_is_not():
    judge = Function(lambda x: 0, [([0, 1],)], "hint", ready_made=["threshold_otsu"])
    for answer in (umbral.threshold_otsu, lambda x: umbral.threshold_otsu(x)):
        assert "yourself" in judge(answer).message
    assert judge(eval("lambda x: mine(x)", {"mine": umbral.threshold_otsu})).status == "wrong"
    assert judge(eval("lambda x: threshold_otsu(x)", {"threshold_otsu": min})).status == "right"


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


@pytest.mark.parametrize(
    ("expected", "unit", "right", "wrong"),
    [
        (0.6, None, [np.float32(0.6), "60%", "0.6", "0,6", "3/5", [0.6]], [60, "6%", "", 0.601]),
        (0.6, "share", [0.6, 60, "60 %", np.float32(60)], [0.006, 6, "0.6%", None]),
        (80, "percent", [80, 0.8, "80%"], [8, "0.8%"]),
        (2_000_000_000, None, [2e9, "2,000,000,000"], [2_000_000_001]),
        (True, None, [True, 1, "yes", "True", np.True_], [False, "no", 2]),
        ("no", None, [False, "No."], [True, 0.5]),
        ("up", None, ["Up", "higher", "it goes up", ["up"]], ["down", "", 1]),
        ("kittler", None, ["Kittler I", "kittler 1", umbral.threshold_kittler], ["Kittler II"]),
        ("kittler_iterative", None, ["Kittler II", "Kittler II (iterative)"], ["Kittler I"]),
        ("otsu", None, ["Otsu's method", "Clustering: Otsu", "threshold_otsu"], ["tiled Otsu"]),
        ("chen_li", None, ["Chen–Li", "chen-li"], ["Li"]),
        ("<", None, [" < "], [">"]),
        (("B", "C", "A"), None, ["BCA", "b, c, a", np.array(list("BCA"))], ["BAC", "BC"]),
        ((0.5, 0.75), "share", [[50, 75], np.float32([0.5, 0.75]), ("50%", "75%")], [(0.5,), 0.5]),
        ({"otsu", "li"}, None, [["Li", "Otsu"], "Otsu and Li"], [["Li", "Li"], ["Li"]]),
        ({"otsu": 1}, None, [{"Otsu": 1.0}], [{"Otsu": 2}, {"li": 1}, 1]),
        (np.array([True, False]), None, [[1, 0], np.uint8([255, 0])], [[0, 1], [7, 0], [1]]),
    ],
)
def test_the_idea_is_judged_and_not_the_typing(expected, unit, right, wrong):
    assert [x for x in right if not same(x, expected, unit=unit)] == []
    assert [x for x in wrong if same(x, expected, unit=unit)] == []


def test_any_threshold_with_the_same_split_is_right():
    judge = Split(145, [100, 145, 150], "general", [(100, "too low")])
    assert [judge(t).status for t in (145, 145.5, "149")] == ["right"] * 3
    assert [judge(t).message for t in (120, 150, np.nan, "x")] == ["too low"] + ["general"] * 3
    midrange = Function(
        np.mean, [([0, 10],)], "hint", agree=lambda t, best, values: same_split(t, best, values)
    )
    assert (midrange(min).status, midrange(max).status) == ("right", "wrong")


def test_a_choice_lists_its_options_only_to_one_who_named_none():
    judge = Choice("noise", {"light": "Look at the corners."})
    assert judge("Noise").status == "right"
    assert judge("light").message == "Look at the corners."
    assert judge("dust").message == 'Answer with one of "light", "noise".'


def test_the_list_of_options_does_not_betray_the_right_one_by_its_spellings():
    judge = Choice(["noise", "grain"], {"light": "Look at the corners."})
    assert judge("grain").status == "right"
    assert judge("dust").message == 'Answer with one of "light", "noise".'


@pytest.mark.parametrize("expected", [[1, 2, 3], np.array([1, 2, 3])])
def test_a_picture_of_one_row_stands_for_that_row(expected):
    assert same(np.array([[1, 2, 3]]), expected) and not same(np.array([[1, 3, 2]]), expected)


def test_parts_come_in_any_container():
    judge = in_parts(a=Answer(False, "first"), b=Answer(True, "second"))
    for answer in (np.array([False, True]), {"b": True, "a": False}, "no, yes"):
        assert judge(answer).status == "right"
    assert judge([False, False]).message == "Look again at b. second"
    assert judge([False, ...]).message == "Give b too."


def test_a_faulty_starter_gets_its_hint_only_once_it_is_edited():
    judge = Function(abs, [(-1,)], "mind the sign", starter=lambda x: x)
    assert judge(lambda x: x).status == judge(lambda x: x).status == "untried"
    assert "mind the sign" in judge(lambda x: x * 1).message


def test_large_results_are_told_apart_by_a_place():
    judge = Function(lambda x: x > 0, [(np.arange(100).reshape(10, 10),)], "hint")
    assert "1 of 100 places. At [0, 0] it gives True" in judge(lambda x: x >= 0).message


def test_a_goal_reports_its_measure():
    levels = np.arange(4)
    judge = Goal(
        lambda f: {"one": as_mask(call(f, levels), (4,)).mean()},
        "Share",
        "general",
        at_least=0.5,
        slips=[(lambda f: not f(levels).any(), "empty")],
    )
    assert repr(judge(lambda x: (x > 0) * 255)) == "✓ Right. Share: 0.750 (one)."
    assert judge(lambda x: x > 2).message.endswith("The goal is at least 0.5.\nHint: general")
    assert judge(lambda x: x > 9).message.endswith("Hint: empty")
    assert judge(lambda x: ...).status == "untried"
    assert "gray levels" in judge(lambda x: x).message
    assert "shape (4,)" in judge(lambda x: 2).message
    assert "ZeroDivisionError" in judge(lambda x: 1 / 0).message


def test_a_right_number_with_too_few_digits_is_asked_for_more():
    judge = Answer(11 / 3, "general hint", tolerance=0.001)
    assert "more digits" in judge(3.7).message and judge("3.67").status == "right"
    assert judge(3.7).status == "wrong" and judge(3.667).status == "right"
    assert judge(3.5).message == judge(4).message == "general hint"
