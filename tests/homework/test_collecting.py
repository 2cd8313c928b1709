"""What a second download may add to the record, and what the teacher is told of it."""

import pytest
from homework_tools import ASSIGNMENTS, as_bytes, student_copy, zipped

pytest.importorskip("nbgrader", reason="needs the instructor extra")

from umbral.grading import GradingError, templates
from umbral.grading.collecting import collect, find_export
from umbral.grading.matching import match
from umbral.grading.record import Record
from umbral.grading.results import Result
from umbral.grading.scoring import Obstacle
from umbral.grading.summary import summary
from umbral.grading.upload import fill

OTSU, APPLICATION, _ = ASSIGNMENTS
KNOWN = list(map(templates.render, ASSIGNMENTS))
WORK = as_bytes(student_copy(OTSU))
WORKSHEET = """\
Identifier,Full name,Status,Grade,Maximum grade,Grade can be changed,Last modified (grade)
Participant 1,Ann Lee,Submitted,,100.00,Yes,-
Participant 2,Bo Li,No submission,,100.00,Yes,-
"""


@pytest.fixture
def export(tmp_path):
    (tmp_path / "sheet.csv").write_text(WORKSHEET)
    record = Record(tmp_path / "results")
    record.options["column"] = None
    return find_export([tmp_path / "sheet.csv"], templates.render(OTSU), record)


@pytest.fixture
def add(tmp_path, export):
    """Write a file, and give it (or the folder `named`) to a class in which Ann sent a PDF."""

    def run(name, data, named=None):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(data)
        found = collect(
            [tmp_path / (named or name)], OTSU, KNOWN, Record(tmp_path / "results"), export
        )
        return {submission.student.id: submission for submission in found}

    run("first.zip", zipped({"Ann Lee_1_assignsubmission_file/a.pdf": "%PDF"}))
    return run


@pytest.mark.parametrize(("number", "name"), [("1", "Ann Lee"), ("2", "Bo Li")])
def test_a_file_named_for_an_id_is_that_students(add, number, name):
    found = add(f"moodle-{number}.ipynb", WORK)
    assert set(found) == {"moodle-1", f"moodle-{number}"}
    student = found[f"moodle-{number}"].student
    assert (student.name, [file.data for file in student.files]) == (name, [WORK])
    assert student.feedback == f"{name}_{number}_assignsubmission_file_feedback.html"


@pytest.mark.parametrize("named", [None, "Bo Li_2_assignsubmission_file"])
def test_one_students_folder_from_moodle_keeps_its_owner(add, named):
    assert set(add("Bo Li_2_assignsubmission_file/a.ipynb", WORK, named)) == {
        "moodle-1",
        "moodle-2",
    }


@pytest.mark.parametrize(
    ("name", "named"),
    [("hw1_otsu.ipynb", None), ("hw1_otsu (2).ipynb", None), ("bo/hw1_otsu/a.ipynb", "bo")],
)
def test_a_notebook_with_no_owner_is_refused(add, name, named):
    with pytest.raises(GradingError, match="whose work"):
        add(name, WORK, named)


def test_another_assignments_download_is_refused_and_leaves_no_row(add, tmp_path):
    files = {f"A_{n}_assignsubmission_file/a.ipynb": student_copy(APPLICATION) for n in (7, 8, 9)}
    with pytest.raises(GradingError, match="download of hw2_application: 3 of its 3"):
        add("other.zip", zipped(files))
    assert list(Record(tmp_path / "results").roster) == ["moodle-1"]
    assert len(add("mixed.zip", zipped(files | {"B_2_assignsubmission_file/a.ipynb": WORK}))) == 5


def test_the_summary_names_whoever_would_get_no_mark(add, export, tmp_path):
    found = add("Cy Wu.ipynb", WORK)
    ann, cy = (submission.student for submission in found.values())
    results = [Result(ann, reasons=[Obstacle.of("a PDF")]), Result(cy, automatic=80)]
    matching = match(results, export, {})
    (tmp_path / "marks.xlsx").touch()
    said = summary(results, tmp_path, matching, fill(export, matching, 100, False))
    assert "no mark:\n  Ann Lee (moodle-1): a PDF\n\n" in said
    assert f"rows of sheet.csv are these?\n  Cy Wu ({cy.id})\nAnswer with  --match {cy.id}=" in said
    assert "marks.xlsx was not read" in said
