"""marks.csv after a spreadsheet or a text editor has had it."""

import csv
import io

import pytest

from umbral.grading import GradingError, templates
from umbral.grading.downloads import File
from umbral.grading.marks_sheet import MarksSheet
from umbral.grading.record import Record
from umbral.grading.results import Result
from umbral.grading.scoring import Score
from umbral.grading.students import Student

OTSU = templates.render("hw1_otsu")


@pytest.fixture
def again(tmp_path, monkeypatch):
    """Edit marks.csv, do what the next run does to it, and return its first row."""
    monkeypatch.setenv("LC_ALL", "C")
    path = tmp_path / "marks.csv"

    def run(edit=str, encoding="utf-8-sig", by_hand=17.5):
        if path.exists():
            path.write_bytes(edit(path.read_text(encoding="utf-8-sig")).encode(encoding))
        sheet = MarksSheet(path, OTSU, Record(tmp_path))
        sheet.read()
        score = Score({"marks-by-hand": by_hand, "marks-criterion": 12.5, "marks-single-pass": 25})
        results = []
        for n, name in enumerate(["=Pérez", "Li", "Wu"], 1):
            student = Student(f"moodle-{n}", name, "moodle", str(n), files=[File(("a.pdf",))])
            results.append(Result(student, score=score, automatic=score.earned))
            sheet.apply(results[-1])
        sheet.write(results)
        return path.read_text(encoding="utf-8-sig").splitlines()[1]

    assert run() == (
        "'=Pérez,moodle-1,55,pending,,,,the written answer is pending,17.5,,12.5,,25,,0,,0,"
    )
    return run


def test_marks_saved_by_a_spanish_excel(again):
    def edit(text):
        return text.replace(",", ";").replace(".5", ",5").replace(";pending;;;", ";7,5;;;-¡Sí!")

    assert again(edit, "cp1252") == again()
    assert again() == "'=Pérez;moodle-1;55;7,5;62,5;;'-¡Sí!;;17,5;;12,5;;25;;0;;0;"


def test_a_zero_and_a_deleted_row_are_kept(again):
    again(lambda text: text.replace(",pending,", ",0,"))
    assert ",57.5,0,57.5," in again(lambda text: text.splitlines()[0], by_hand=20)


def test_whatever_else_is_typed_is_kept(again):
    def edit(text):
        text = text.replace(",55,", ",70,").replace(",notes,", ",notes,mine,")
        return text.replace("is pending,", "is pending | ask,x,")

    again(edit)
    assert again().startswith("'=Pérez,moodle-1,55,pending,,70,,")
    assert "automatic mark | ask," in again() and again().endswith(",x")


@pytest.mark.parametrize("typed", [",17.5,20,", ",20,,"], ids=["beside", "over"])
def test_one_part_is_overridden_and_the_others_still_follow_the_checks(again, typed):
    row = again(lambda text: text.replace(",17.5,,", typed).replace(",pending,", ",10,"))
    assert ",55,10,67.5,,,,17.5,20,12.5," in row
    assert ",37.5,10,67.5," in again(by_hand=0)
    assert ",37.5,10,47.5," in again(lambda text: text.replace(",0,20,", ",0,,"), by_hand=0)
    with pytest.raises(GradingError, match="'override-by-hand' is '21'"):
        again(lambda text: text.replace(",0,,12.5", ",0,21,12.5"))


def resaved(text):
    """As a spreadsheet would, with whatever it read put in proper quotes."""
    out = io.StringIO()
    csv.writer(out).writerows(csv.reader(io.StringIO(text)))
    return out.getvalue()


@pytest.mark.parametrize(
    "then",
    [
        str,
        resaved,
        lambda text: text.replace("moodle-3,55,pending,,,", 'moodle-3,55,pending,,,a 5"'),
        lambda text: text.replace("moodle-2,55,pending,,,", 'moodle-2,55,pending,,,"Good, yes"'),
    ],
)
def test_an_unclosed_quote_is_refused_by_its_row_and_reaches_no_feedback(again, tmp_path, then):
    with pytest.raises(GradingError, match=r"row of '?=Pérez"):
        again(lambda text: then(text.replace(",pending,,,", ',pending,,,"Well done', 1)))
    assert "Well done" not in (tmp_path / "record.json").read_text()


def test_a_comment_may_have_quotes_commas_and_lines(again, tmp_path):
    again(lambda text: text.replace(",pending,,,", ',pending,,,"Say ""why"",\nand 1, 2, 3"', 1))
    again()
    assert Record(tmp_path).entered["moodle-1"]["comment"] == 'Say "why",\nand 1, 2, 3'


@pytest.mark.parametrize("typed", [",21,,", ",good,,", ",-1,,", ",5,99,"])
def test_a_slip_of_the_keyboard_is_refused_and_left_in_place(again, tmp_path, typed):
    with pytest.raises(GradingError, match="row of =Pérez"):
        again(lambda text: text.replace(",pending,,", typed))
    assert typed in (tmp_path / "marks.csv").read_text(encoding="utf-8")
