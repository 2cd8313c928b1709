"""A class's own edition: its solution earns everything, and the public one does not."""

import matplotlib
import nbformat
import pytest
from homework_tools import ASSIGNMENTS, filled, role, run, solutions

from umbral.teaching.homework.checks import SEED_VARIABLE

pytest.importorskip("nbgrader", reason="needs the instructor extra")

from editions import class_edition
from editions.otsu import PUBLIC_COUNTS, worked_table
from marking import Refusal
from marking.course import Assignment

OTSU, APPLICATION, KEYER = ASSIGNMENTS
pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg", "ignore::RuntimeWarning")


def edition(name, seed):
    return class_edition(Assignment.load(name), seed.encode())


def thorough(name, seeds):
    return [pytest.param(name, seed, marks=pytest.mark.thorough) for seed in seeds]


@pytest.mark.parametrize(
    ("name", "seed"),
    [(OTSU, "a"), *thorough(OTSU, "bcd"), *thorough(APPLICATION, "abcd"), *thorough(KEYER, "ab")],
)
def test_the_editions_solution_earns_80_and_the_public_one_far_less(
    name, seed, capsys, monkeypatch
):
    monkeypatch.setenv(SEED_VARIABLE, seed)
    matplotlib.use("agg")
    own = edition(name, seed)
    hidden = {part.name for part in own.checks}
    values = run(own.source, only=set(own.cells) - {"check-speed"})
    assert "✗" not in capsys.readouterr().out
    assert sum(values[check] for check in hidden) == 80
    values = run(filled(own.source, solutions(name)), only=hidden)
    assert sum(values[check] for check in hidden) <= 30


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_a_seed_always_gives_the_same_edition_and_never_shows_in_it(name):
    one, again, other = (nbformat.writes(edition(name, s).source) for s in ("term", "term", "x"))
    assert one == again != other
    assert b"term".hex() not in one
    public = Assignment.load(name)
    assert [p.points for p in edition(name, "x").parts] == [p.points for p in public.parts]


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


def test_a_source_that_the_teacher_reworded_is_refused_by_name():
    public = Assignment.load(OTSU)
    filled(public.source, {"task-single-pass": "Write it."})
    with pytest.raises(Refusal, match="task-single-pass"):
        class_edition(public, b"a")
