"""A class's own edition: its solution earns everything, and the public one does not."""

import re
from functools import cache
from types import SimpleNamespace

import matplotlib
import nbformat
import pytest
from homework_tools import ASSIGNMENTS, filled, role, run, solutions

from umbral.teaching.homework import teacher_seed
from umbral.teaching.homework.checks import SEED_VARIABLE

pytest.importorskip("nbgrader", reason="needs the instructor extra")

from umbral.grading import templates
from umbral.grading.homework import fair_scenes
from umbral.grading.homework.hw1_otsu import PUBLIC_COUNTS, worked_table

OTSU, APPLICATION, KEYER = ASSIGNMENTS
pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg", "ignore::RuntimeWarning")


@cache
def kept(name, seed):
    return templates.render(name, seed.encode()).source.metadata.kept


def edition(name, seed):
    return templates.render(name, seed.encode(), kept=kept(name, seed))


def thorough(name, seeds):
    return [pytest.param(name, seed, marks=pytest.mark.thorough) for seed in seeds]


@pytest.mark.parametrize(
    ("name", "seed"),
    # Between them, each pair of seeds draws every rule.
    [(OTSU, "a"), *thorough(OTSU, "b"), *thorough(APPLICATION, "ac"), *thorough(KEYER, "ac")],
)
def test_the_editions_solution_earns_80_and_the_public_one_far_less(
    name, seed, capsys, monkeypatch
):
    monkeypatch.setenv(SEED_VARIABLE, seed.encode().hex())
    matplotlib.use("agg")
    own = edition(name, seed)
    hidden = {part.name for part in own.checks}
    values = run(own.source, only=set(own.cells) - {"check-speed"})
    assert "✗" not in capsys.readouterr().out
    assert sum(values[check] for check in hidden) == 80
    values = run(filled(own.source, solutions(name)), only=hidden)
    pasted = sum(values[check] for check in hidden)
    capsys.readouterr()
    print(f"{name}, seed {seed}: the public solution earns {pasted:g} of 80")
    assert pasted <= 30


@pytest.mark.thorough
@pytest.mark.parametrize("seed", "ab")
def test_the_hidden_scenes_are_equally_hard(seed, monkeypatch):
    monkeypatch.setenv(SEED_VARIABLE, seed.encode().hex())
    check = edition(KEYER, seed).cells["marks-keyer"].source
    first = teacher_seed() + int(re.search(r"checks.keyer\(.*, (\d+)\)", check)[1])
    assert 58 <= fair_scenes.mark_ours(fair_scenes.lesson_keyer, first).total <= 62


def test_scenes_are_passed_over_until_they_are_fair(monkeypatch):
    totals = {100: 52.7, 101: 65.9, 102: 61.0, 103: 60.0}
    monkeypatch.setattr(fair_scenes, "mark_ours", lambda _, at: SimpleNamespace(total=totals[at]))
    assert fair_scenes.fair_shift(100) == 2


@pytest.mark.parametrize("seed", "abcdefgh")
def test_no_global_threshold_suits_the_classs_page(seed):
    answer = edition(APPLICATION, seed).cells["written"].source
    paper, ink = map(int, re.findall(r"\(about (\d+)\)", answer)[:2])
    assert paper < ink


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_a_seed_always_gives_the_same_edition_and_never_shows_in_it(name):
    made = [templates.render(name, seed, kept={"shift": 0}) for seed in (b"term", b"term", b"x")]
    one, again, other = (nbformat.writes(each.source) for each in made)
    assert one == again != other
    assert b"term".hex() not in one
    assert [p.points for p in made[2].parts] == [p.points for p in templates.render(name).parts]


def test_the_worked_table_is_the_public_solutions():
    names = {}
    exec(solutions(OTSU)["by-hand"], names)
    for entry, value in worked_table(PUBLIC_COUNTS).items():
        assert names["by_hand"]()[entry] == pytest.approx(value)


def test_the_picture_shown_is_the_one_that_is_marked():
    for seed in "abcdefgh":
        source = edition(OTSU, seed).source
        names = {}
        exec(next(cell.source for cell in source.cells if role(cell) == "answer"), names)
        matrix = source.cells[2].source.split("{matrix}")[1]
        assert names["by_hand"]()["counts"] == [matrix.count(str(level)) for level in range(5)]
