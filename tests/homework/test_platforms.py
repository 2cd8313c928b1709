"""Which row and column of a platform's table get a mark, and what goes back."""

import pytest

from umbral.grading import GradingError, templates
from umbral.grading.class_folder import ClassFolder
from umbral.grading.downloads import File
from umbral.grading.matching import match
from umbral.grading.platforms import read_export
from umbral.grading.results import Result
from umbral.grading.students import Student
from umbral.grading.tables import read_table
from umbral.grading.upload import fill, iso_date

OTSU = templates.render("hw1_otsu")
GERMAN = """\
ID|Name|Matrikel|Status|Gruppe|Bewertung|Bestwertung|Änderbar|Abgabe|Bewertet|Kommentar
Teilnehmer/in9|Jürgen O'Neil|100|Abgegeben|Team B|20,00|20,00|Ja|Montag, 2. März 2026, 09:00|\
Dienstag, 3. März 2026, 10:15|gut
Teilnehmer/in57|Ann Lee|100|Abgegeben|Team A||20,00|Ja|-|-|
Teilnehmer/in58|Bo Li|100|Abgegeben|Team A||20,00|Ja|-|-|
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
    def run(text, results, encoding="utf-8", column=None, partial=False, answers=None):
        (tmp_path / "export.csv").write_bytes(text.encode(encoding))
        export = read_export(read_table(tmp_path / "export.csv"), OTSU, column)
        matching = match(results, export, answers or {})
        fill(export, matching, 100, partial).write(tmp_path / "upload.csv")
        results += matching.absent
        table = read_table(tmp_path / "upload.csv")
        return [table.header, *table.rows]

    return run


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t:")
def test_a_worksheet_in_any_dress(upload, separator, encoding):
    text = "\n".join(f'"{line}"' for line in GERMAN.splitlines()).replace("|", f'"{separator}"')
    header, row = upload(text, [marked("moodle", "9", "Jürgen ONeil")], encoding)
    assert header == GERMAN.splitlines()[0].split("|")[:-1]  # The comments stay in Moodle.
    assert row[:7] == [
        "Teilnehmer/in9",
        "Jürgen O'Neil",
        "100",
        "Abgegeben",
        "Team B",
        "13",
        "20,00",
    ]
    assert row[-1] == "2026-03-03 10:15"


@pytest.mark.parametrize(
    ("number", "name", "rows"),
    [
        ("9", "Team A", ["57", "58"]),  # The group's number is also Jürgen's.
        ("57", "Team A-Ann Lee", ["57"]),
        ("57", "Teilnehmerin", ["57"]),
        ("57", "Ann M Lee", ["57"]),
        ("57", "Bo Li", []),
        ("57", "Somebody Else", []),
        ("57", "Ann Smith", []),
        ("57", "Team Lee", []),
    ],
)
def test_a_mark_goes_to_its_own_rows_only(upload, number, name, rows):
    result = marked("moodle", number, name)
    filled = upload(GERMAN.replace("|", ";"), [result])
    assert [row[0].removeprefix("Teilnehmer/in") for row in filled[1:]] == rows
    assert bool(rows) != any("not certain" in note for note in result.notes)


def test_a_pending_mark_is_sent_only_on_request(upload):
    result = marked("moodle", "57", "Ann Lee")
    result.written["written"] = None
    assert len(upload(GERMAN.replace("|", ";"), [result])) == 1
    assert upload(GERMAN.replace("|", ";"), [result], partial=True)[1][5] == "11"


def test_canvas_gets_no_blank_and_keeps_an_excuse(upload):
    results = [marked("canvas", "1", "leeann"), marked("canvas", "2", "libo")]
    with pytest.raises(GradingError, match=r"--column 56 +Práctica 2"):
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
    with pytest.raises(GradingError, match=cause):
        upload(text.replace("|", ";"), [])


def worksheet(*rows, before="Nombre completo;Estado;Grupo"):
    after = "Calificación;Calificación máxima;Se puede cambiar;Entrega;Calificada;Comentarios"
    lines = [f"Participante{n};{row};;100,00;Sí;-;-;" for n, row in enumerate(rows, 1)]
    return "\n".join([f"Identificador;{before};{after}", *lines])


def sent(rows):
    grade = rows[0].index("Calificación")
    return {row[0].removeprefix("Participante"): row[grade] for row in rows[1:]}


@pytest.mark.parametrize(
    ("one", "other"),
    [("Grupo 1.2", "Grupo 2.1"), ("Equipo 1-1", "Equipo 11"), ("A B", "B A"), ("Año", "Ano")],
)
def test_groups_with_like_names_get_their_own_marks(upload, one, other):
    text = worksheet(f"Ana;Enviado;{one}", f"Bo;Enviado;{other}", f"Cy;Enviado;{one}")
    both = [marked("moodle", "2", one, 80), marked("moodle", "3", other, 20)]
    assert sent(upload(text, both)) == {"1": "90", "2": "30", "3": "90"}
    assert sent(upload(text, [marked("moodle", "2", one, 80)])) == {"1": "90", "3": "90"}


def test_a_match_in_doubt_is_not_sent_until_the_teacher_makes_it(upload):
    text = worksheet("Ana Gil;Enviado;Grupo 1/2", "Ana Gil;Enviado;Grupo 12")
    for student in [("moodle", "7", "Grupo 12"), ("folder", "ana", "Gil Ana")]:
        results = [marked(*student)]
        assert sent(upload(text, results)) == {}
        assert all("nothing" not in absent.reasons[0].for_teacher for absent in results[1:])
        answers = {results[0].student.id: ["2"]}
        assert sent(upload(text, [marked(*student)], answers=answers)) == {"2": "65"}


def test_two_files_of_one_name_do_not_race_for_a_row(upload):
    text = worksheet("Ana Gil;Enviado;A")
    files = [marked("folder", "a", "Ana Gil", 1), marked("folder", "b", "gil ana", 2)]
    assert sent(upload(text, list(files))) == {}
    assert sent(upload(text, [*files, marked("moodle", "1", "Ana Gil")])) == {"1": "65"}


@pytest.mark.parametrize(
    ("titles", "filled"),
    [
        (["Práctica 1", "Cuestionario Otsu"], None),
        (["Prova: método de Otsu"], None),
        (["Examen parcial"], None),
        (["Examen 1"], None),
        (["Prueba sobre la tarea 1"], None),
        (["Homework 11", "Otsu"], None),
        (["Homework 1", "HW1"], None),
        (["Quiz 1", "Homework 1", "Homework 2"], "Homework 1"),
        (["Examen Otsu", "Tarea 01: Otsu"], "Tarea 01: Otsu"),
        (["hw1_otsu"], "hw1_otsu"),
    ],
)
def test_a_column_is_filled_only_if_its_title_is_certainly_this_homework(upload, titles, filled):
    header = ",".join(f"{title} ({n})" for n, title in enumerate(titles, 50))
    text, results = f"Student,ID,Section,{header}\nAnn,1,A", [marked("canvas", "1", "ann")]
    if filled:
        assert upload(text, results)[0][-1].startswith(f"{filled} (")
    else:
        with pytest.raises(GradingError, match="--column 50"):
            upload(text, results)


def test_canvas_gets_no_byte_order_mark(upload, tmp_path):
    upload(CANVAS, [marked("canvas", "1", "leeann")], "utf-8-sig", column="55")
    assert (tmp_path / "upload.csv").read_bytes().startswith(b"LastName;")


@pytest.mark.parametrize(
    ("written", "date"),
    [
        ("lunes, 3 de marzo de 2025, 10:15", "2025-03-03 10:15"),
        ("martes, 2 de septiembre de 2025, 00:05", "2025-09-02 00:05"),
        ("segunda-feira, 3 de março de 2025, 22:15", "2025-03-03 22:15"),
        ("Monday, 3 March 2025, 12:15 AM", "2025-03-03 00:15"),
        ("Monday, March 3, 2025, 1:15 PM", "2025-03-03 13:15"),
        ("poniedziałek, 3 listopada 2025, 10:15", "2025-11-03 10:15"),
    ],
)
def test_a_date_goes_back_in_a_form_that_moodle_reads(written, date):
    assert iso_date(written) == date


def test_the_columns_that_moodle_needs_go_back_and_no_text_does(upload):
    needed = "Identifier;Full name;Status;Grade;Maximum grade;Open;Last modified (submission)"
    text = f"{needed};Online text;Last modified (grade);Comments\nP 1;Ann;In;;10;Yes;-;=1;;-"
    text += "\nP 2;Bo;In;;10;Yes;-;;;"
    header, _ = upload(text, [marked("moodle", "1", "Ann")])
    assert header == [*needed.split(";"), "Last modified (grade)"]


def test_drafts_and_late_work_are_noted_in_moodles_own_words(upload):
    statuses = ["Enviado para calificar - Calificado", "Borrador (no enviado)"]
    statuses += ["Enviado para calificar - 2 horas 5 minutos después", "Enviado para calificar"]
    results = [marked("moodle", str(n), f"A{n}") for n in (1, 2, 3, 4)]
    upload(worksheet(*(f"A{n};{status};G" for n, status in enumerate(statuses, 1))), results)
    assert [r.late.removeprefix("Moodle says: ") for r in results] == ["", *statuses[1:3], ""]


@pytest.mark.parametrize("heading", ["Estado", "Tila"])
def test_blind_marking_with_a_date_override_names_nobody_for_a_status(upload, heading):
    rows = ["Enviado para calificar;lunes, 3 de marzo de 2025, 10:15"] * 2 + ["Sin entrega;"]
    results = [marked("moodle", "1", "Participante")]
    assert sent(upload(worksheet(*rows, before=f"{heading};Fecha de entrega"), results)) == {
        "1": "65"
    }
    assert [r.student.name for r in results[1:]] == ["Participante2", "Participante3"]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (GERMAN.replace("|", ";"), ["Jürgen O'Neil", "Ann Lee", "Bo Li"]),
        (CANVAS, ["Lee, Ann", "Li, Bo", "Wu, Cy"]),
        ("Lee, Ann\nLi, Bo\n\n", ["Lee, Ann", "Li, Bo"]),
        ("Nombre\nAna Pérez\n", ["Ana Pérez"]),
        ("id,name\n7,Ann Lee\n8,Bo Li", ["Ann Lee", "Bo Li"]),
    ],
)
def test_a_roster(tmp_path, text, names):
    assert ClassFolder(tmp_path).roster() == []
    (tmp_path / "roster.csv").write_text(text, encoding="utf-8")
    assert [person.name for person in ClassFolder(tmp_path).roster()] == names
