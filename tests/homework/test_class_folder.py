"""A class's folder: its edition, and the teacher's own questions as the guide gives them."""

import re

import nbformat
import pytest
from homework_tools import ASSIGNMENTS, ROOT, Teacher, filled, solutions, solved, without_million

from umbral import cli
from umbral.grading import GradingError, templates
from umbral.grading.class_folder import ClassFolder

api = pytest.importorskip("nbgrader.api", reason="needs the instructor extra")

OTSU = ASSIGNMENTS[0]
GUIDE = (ROOT / "instructor/own_material.md").read_text(encoding="utf-8")
QUESTION = re.findall(r"```text\n(.*?)```", GUIDE, re.DOTALL)[0]


@pytest.fixture
def teacher(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    return Teacher(tmp_path / "class", capsys)


def test_a_second_init_keeps_the_seed_and_two_classes_differ(tmp_path):
    seeds = []
    for name in "aab":
        cli.main(["class", "init", str(tmp_path / name)])
        seeds.append(ClassFolder(tmp_path / name).seed())
    assert seeds[0] == seeds[1] != seeds[2]


def test_a_fix_reaches_an_edition_unless_the_teacher_has_edited_it(teacher, monkeypatch):
    folder, fill = ClassFolder(teacher.folder), templates._fill
    teacher.umbral("class", "handout", OTSU)

    def fixed(*given):
        return filled(nbformat.v4.new_notebook(cells=fill(*given)), {"title": "Fixed"}).cells

    monkeypatch.setattr(templates, "_fill", fixed)
    assert folder.edition(OTSU).title == "Fixed"
    path = folder.source_path("edition", OTSU)
    nbformat.write(filled(nbformat.read(path, 4), {"title": "Mine"}), path)
    assert folder.edition(OTSU).title == "Mine"
    teacher.umbral("class", "handout", OTSU, "--renew")
    assert folder.edition(OTSU).title == "Fixed"
    assert "Mine" in (teacher.folder / f"edition/earlier/{OTSU}-1.ipynb").read_text(
        encoding="utf-8"
    )
    folder.seed_file.write_text("another")
    with pytest.raises(GradingError, match="another seed"):
        folder.edition(OTSU)


@pytest.mark.parametrize(
    ("right", "slip", "cause"),
    [
        ("%% answer", "%% anwser", "should be like"),
        ("marks-median 10", "marks-median", "end with their points"),
        ("# BEGIN SOLUTION", "", "would be handed"),
        ("%% answer median", "%% answer criterion", "is taken"),
        ("return level", "return level + 1", "own solution earns 0 of 10"),
    ],
)
def test_a_faulty_question_is_not_handed_out(teacher, right, slip, cause):
    assert right in QUESTION
    teacher.write(f"questions/{OTSU}.txt", QUESTION.replace(right, slip))
    with pytest.raises(SystemExit, match=cause):
        teacher.umbral("class", "handout", OTSU)
    assert not (teacher.folder / "handout").exists()


@pytest.mark.thorough
def test_an_edition_and_a_question_that_is_added_after_marking(teacher):
    cli.main(["class", "init", str(teacher.folder), "--nbgrader"])

    def handed_out():
        teacher.umbral("class", "handout", OTSU)
        edition = ClassFolder(teacher.folder).edition(OTSU)
        model = without_million({name: edition.cells[name].source for name in edition.answers})
        return nbformat.read(teacher.folder / "handout" / f"{OTSU}.ipynb", 4), model

    teacher.grade({"early.ipynb": filled(*handed_out())})
    teacher.enter({"early": {"written": "12"}})
    teacher.write(f"questions/{OTSU}.txt", QUESTION)
    handout, model = handed_out()
    text = nbformat.writes(handout)
    assert "**110**" in text and "return level" not in text and "[1, 0, 0, 5]" not in text
    public = without_million(solutions(OTSU))
    files = {
        "right.ipynb": nbformat.writes(filled(handout, model)),
        "wrong.ipynb": filled(handout, {"median": "def median_level(counts):\n    return 1"}),
        "public.ipynb": solved(OTSU, **public),
    }
    assert "lack a question that you added" in teacher.grade(files)
    assert teacher.column("automatic") == {
        "early": "70",
        "public": "",
        "right": "80",
        "wrong": "70",
    }
    assert teacher.marks()["early"]["total"] == "82"
    assert "public template" in teacher.marks()["public"]["notes"]
    teacher.enter({"wrong": {"override-median": "4"}})
    teacher.grade(None, "--accept-public")
    assert teacher.column("total") == {"early": "82", "public": "70", "right": "80", "wrong": "74"}
    with api.Gradebook(f"sqlite:///{teacher.folder / 'gradebook.db'}") as book:
        early, wrong = (book.find_submission(OTSU, name) for name in ("early", "wrong"))
        assert (early.score, wrong.score, wrong.max_score) == (82, 74, 110)

    (teacher.folder / f"questions/{OTSU}.txt").unlink()
    teacher.umbral("class", "handout", OTSU)
    with api.Gradebook(f"sqlite:///{teacher.folder / 'gradebook.db'}") as book:
        early = book.find_submission(OTSU, "early")
        assert (early.score, early.max_score) == (82, 100)
