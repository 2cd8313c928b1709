"""The teaching plans keep step with the notebooks."""

import re

import nbformat
import pytest
from homework_tools import ROOT

PLANS = (ROOT / "instructor/plans.md").read_text(encoding="utf-8")
UNIT = PLANS.partition("## A unit")[2].partition("\n## ")[0]
WEEKS = re.findall(r"^\| \d+ \| ([\d, ]+) \|[^|]*\| ?(\d?) \|", UNIT, re.MULTILINE)


def test_the_unit_takes_every_lesson_once_and_in_order():
    lessons = sorted(path.name[:2] for path in ROOT.glob("notebooks/[0-9][0-9]_*.ipynb"))
    assert ", ".join(week for week, _ in WEEKS).split(", ") == lessons


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/labs/*.ipynb")), ids=lambda p: p.stem)
def test_each_lab_follows_the_lesson_that_it_names(path):
    lesson = re.search(r"after \[lesson (\d\d)", nbformat.read(path, 4).cells[0].source)[1]
    assert f"{path.name}) | {lesson} |" in PLANS
    (week,) = (week for week, lab in WEEKS if lab == path.name[3])
    assert lesson in week
