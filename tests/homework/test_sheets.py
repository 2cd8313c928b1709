"""The platforms' exports, and marks.csv after a spreadsheet has had it."""

import pytest

pytest.importorskip("nbgrader", reason="needs the instructor extra")

from marking import Refusal
from marking.archives import File
from marking.course import Assignment
from marking.exports import read_export
from marking.marks_sheet import MarksSheet
from marking.record import Record
from marking.results import Result
from marking.sheets import read_sheet
from marking.students import Student

OTSU = Assignment.load("hw1_otsu")
GERMAN = """\
ID|Name|Matrikel|Status|Gruppe|Bewertung|Bestwertung|Änderbar|Abgabe|Bewertet|Kommentar
Teilnehmer/in9|Jürgen O'Neil|100|Abgegeben|Team B|20,00|20,00|Ja|2. März|-|gut
Teilnehmer/in57|Ann Lee|100|Abgegeben|Team A||20,00|Ja|2. März|-|
Teilnehmer/in58|Bo Li|100|Abgegeben|Team A||20,00|Ja|2. März|-|
"""
CANVAS = """\
LastName;FirstName;ID;Section;Práctica 1 (55);Práctica 2 (56);Total
    Points Possible;;;;10,00;10,00;
Lee;Ann;1,0;A;;4,00;
Li;Bo;2;A;EX;;
Wu;Cy;3;A;7,00;;
"""


def marked(platform, number, name, automatic=55.0):
    student = Student(f"{platform}-{number}", name, platform, number, files=[File(("a.pdf",))])
    return Result(student, automatic=automatic, written={"written": 10})


@pytest.fixture
def upload(tmp_path):
    def fill(text, results, encoding="utf-8", column=None, partial=False):
        (tmp_path / "export.csv").write_bytes(text.encode(encoding))
        export = read_export(read_sheet(tmp_path / "export.csv"), OTSU, column)
        export.match(results)
        return export.filled(100, partial)

    return fill


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t:")
def test_a_worksheet_in_any_dress(upload, separator, encoding):
    text = GERMAN.replace("20,00", '"20,00"').replace("|", separator)
    header, row = upload(text, [marked("moodle", "9", "Jürgen ONeil")], encoding)
    assert header == GERMAN.splitlines()[0].split("|")
    assert "|".join(row) == GERMAN.splitlines()[1].replace("20,00", "13", 1)


@pytest.mark.parametrize(
    ("number", "name", "rows"),
    [
        ("9", "Team A", ["57", "58"]),  # The group's number is also Jürgen's.
        ("57", "Team A-Ann Lee", ["57"]),
        ("57", "Teilnehmerin", ["57"]),
        ("57", "Ann M Lee", ["57"]),
        ("57", "Bo Li", []),
        ("57", "Somebody Else", []),
    ],
)
def test_a_mark_goes_to_its_own_rows_only(upload, number, name, rows):
    result = marked("moodle", number, name)
    filled = upload(GERMAN.replace("|", ";"), [result])
    assert [row[0].removeprefix("Teilnehmer/in") for row in filled[1:]] == rows
    assert bool(rows) != any("not found" in note for note in result.notes)


def test_a_pending_mark_is_sent_only_on_request(upload):
    result = marked("moodle", "57", "Ann Lee")
    result.written["written"] = None
    assert len(upload(GERMAN.replace("|", ";"), [result])) == 1
    assert upload(GERMAN.replace("|", ";"), [result], partial=True)[1][5] == "11"


def test_canvas_gets_no_blank_and_keeps_an_excuse(upload):
    results = [marked("canvas", "1", "leeann"), marked("canvas", "2", "libo")]
    with pytest.raises(Refusal, match=r"--column.*Práctica 2 \(56\)"):
        upload(CANVAS, results)
    assert upload(CANVAS, results, column="práctica 1") == [
        ["LastName", "FirstName", "ID", "Section", "Práctica 1 (55)"],
        ["    Points Possible", "", "", "", "10,00"],
        ["Lee", "Ann", "1", "A", "6,5"],
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [(GERMAN.replace("20,00", "Gut").replace("100", "x"), "scale"), ("a|b|c\n1|2|3", "neither")],
)
def test_a_table_that_cannot_be_filled_is_refused(upload, text, cause):
    with pytest.raises(Refusal, match=cause):
        upload(text.replace("|", ";"), [])


@pytest.fixture
def again(tmp_path, monkeypatch):
    """Edit marks.csv, and do what the next run does to it."""
    monkeypatch.setenv("LC_ALL", "C")
    path = tmp_path / "marks.csv"

    def run(edit=str, encoding="utf-8-sig", automatic=55.0):
        if path.exists():
            path.write_bytes(edit(path.read_text(encoding="utf-8-sig")).encode(encoding))
        sheet = MarksSheet(path, OTSU, Record(tmp_path))
        result = marked("moodle", "1", "=Pérez", automatic)
        sheet.read()
        sheet.apply(result)
        sheet.write([result])
        return path.read_text(encoding="utf-8-sig").splitlines()[1]

    assert run() == "'=Pérez,moodle-1,55,pending,,,,the written answer is pending"
    return run


def test_marks_saved_by_a_spanish_excel(again):
    row = again(lambda t: t.replace(",", ";").replace(";pending;;;", ";7,5;;;-¡Sí!"), "cp1252")
    assert row == again() == "'=Pérez;moodle-1;55;7,5;62,5;;'-¡Sí!;"


def test_a_zero_and_a_deleted_row_are_kept(again):
    again(lambda text: text.replace(",pending,", ",0,"))
    assert ",60,0,60," in again(lambda text: text.splitlines()[0], automatic=60.0)


def test_whatever_else_is_typed_is_kept(again):
    again(lambda t: t.replace(",55,", ",70,").replace("notes", "notes,mine").strip() + " | ask,x")
    assert again().startswith("'=Pérez,moodle-1,55,pending,,70,,")
    assert again().endswith("automatic mark | ask,x")


@pytest.mark.parametrize("typed", [",21,,", ",good,,", ",-1,,", ",5,99,"])
def test_a_slip_of_the_keyboard_is_refused_and_left_in_place(again, tmp_path, typed):
    with pytest.raises(Refusal, match="row of =Pérez"):
        again(lambda text: text.replace(",pending,,", typed))
    assert typed in (tmp_path / "marks.csv").read_text(encoding="utf-8")
