"""The teaching plans keep step with the decks, the lessons, the homework and the labs."""

import re

import nbformat
import pytest
from lesson_tools import ROOT

from umbral.cli import main
from umbral.course.outline import OUTLINE
from umbral.slides.build import HERE
from umbral.slides.source import read_slides

TEXT = (ROOT / "instructor/plans.md").read_text("utf-8")
PLANS = {
    title: TEXT.partition(f"## {title}\n")[2].partition("\n## ")[0]
    for title in ("One class", "Three weeks", "A term")
}
CLASS = re.compile(r"(?m)^\| \d+ \| \[(\w+) .*?\| (.*?) \| `(.*?)` \| (.*?) \|")
LESSONS = {lesson.number: lesson for lesson in OUTLINE}
NUMBER = r"\b\d\d[bc]?\b(?!\.\d)"  # Not an exercise, such as 19.8.


def prose(number):
    notebook = nbformat.read(ROOT / "notebooks" / f"{LESSONS[number].stem}.ipynb", 4)
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")


def order(plan):
    """The lessons, labs ("L3") and homework ("H1") of a plan, as it names them."""
    plan = re.sub(r"\(\.\./.*?\)|`.*?`", "", plan)
    found = re.findall(
        r"\[(\d\w+) |[Ll]essons? ([\dbc, ]+(?:and \d\w+)?)|(Lab|Homework) (\d)", plan
    )
    return [
        item
        for deck, lessons, kind, n in found
        for item in ([kind[0] + n] if kind else re.findall(NUMBER, deck + lessons))
    ]


def needs(item):
    if item.startswith("H"):
        (path,) = ROOT.glob(f"umbral/grading/homework/hw{item[1]}*.txt")
        line = re.search(r"hours, after (.*)", path.read_text("utf-8"))[1]
    else:
        line = re.search(r"\*\*About .*?\*\*(.*)", prose(item))[1]
        line = "".join(re.findall(r"(?:Needs|after) .*", line))
    return set(re.findall(NUMBER, re.sub(r"\(.*?\)", "", line)))


@pytest.mark.parametrize("title", PLANS)
def test_each_class_fills_ninety_minutes_with_things_that_exist(title):
    classes = CLASS.findall(PLANS[title])
    assert len(classes) == {"One class": 1, "Three weeks": 6, "A term": 15}[title]
    for number, exercises, quiz, minutes in classes:
        slides = read_slides((HERE / f"{LESSONS[number].name}.md").read_text("utf-8"))
        parts = [int(part) for part in minutes.split(" + ")]
        assert sum(parts) == 90 and parts[0] == sum(slide.minutes for slide in slides), number
        assert all(f"### Exercise {each} " in prose(number) for each in exercises.split(", "))
        assert quiz == f"--lessons {number}"


@pytest.mark.parametrize("title", PLANS)
def test_homework_and_labs_follow_what_they_need(title):
    items = order(PLANS[title])
    assert {"H", "L"} <= {item[0] for item in items}
    for i, item in enumerate(items):
        assert needs(item) <= set(items[:i]), item


def test_the_term_takes_everything_once():
    assert sorted(order(PLANS["A term"])) == sorted([*LESSONS, "H1", "H2", "H3"])


def test_each_class_has_a_quiz(tmp_path, monkeypatch):
    main(["class", "init", str(tmp_path / "class")])
    monkeypatch.chdir(tmp_path / "class")
    main(
        [
            "quiz",
            "--variants",
            "1",
            "--lessons",
            *(number for number, *_ in CLASS.findall(PLANS["A term"])),
        ]
    )
    assert list(tmp_path.rglob("*.html"))
