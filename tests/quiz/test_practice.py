"""The students' practice questions."""

import subprocess
import sys

import pytest

from umbral.quiz import practice
from umbral.quiz.practicing import judge
from umbral.quiz.question import Question


@pytest.mark.parametrize(
    ("status", "answers"),
    [
        ("right", ["0.67", " 0,67 ", "2/3", "0,6667", "0.68"]),
        ("wrong", ["0.69", "67", "-0.67"]),
        ("untried", ["", "x", "1/0", "nan", "1,2,3"]),
    ],
)
def test_a_typed_number(status, answers):
    question = Question((), (), {}, 0.67, places=2, tolerance=0.01)
    assert {judge(question, typed).status for typed in answers} == {status}


def test_every_kind_comes_up_and_takes_its_answer():
    app = practice(9, "3b", seed=1)
    titles = set()
    for _question in range(9):
        titles.add(app.text.value.partition("</b>")[0])
        assert app.reply.value == app.typed.value == ""
        app.typed.value = "D" if app.question.options else "-1"
        assert "✓" not in app.reply.value
        app.typed.value = app.question.key.split()[0].replace(".", ",").lower()
        assert "✓" in app.reply.value
        app.solve()
        assert f"Answer: {app.question.key}" in app.reply.value
        app.next()
    assert len(titles) == 9


def test_without_a_seed_the_numbers_are_new():
    assert len({practice("02").text.value for _each in range(5)}) > 1


def test_practice_needs_nothing_of_the_teachers():
    code = "import sys, umbral.quiz; umbral.quiz.practice(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"umbral.grading", "nbgrader", "mistune"} & {*loaded}
