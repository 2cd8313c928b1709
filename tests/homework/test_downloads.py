"""Whose file is which, in each platform's download, and what a download may not do."""

import zipfile

import pytest
from homework_tools import zipped

pytest.importorskip("nbgrader", reason="needs the instructor extra")

from umbral.grading import GradingError, downloads
from umbral.grading.students import slug, sort_out


@pytest.fixture
def students(tmp_path):
    def read(files):
        path, download = tmp_path / "class.zip", downloads.Download()
        path.write_bytes(files if isinstance(files, bytes) else zipped(files))
        return sort_out(download.read(path), ["hw1_otsu"], download)

    return read


@pytest.mark.parametrize(
    "name",
    [
        "Ann Lee_57_assignsubmission_file_/hw.ipynb",
        "Ann Lee_57_assignsubmission_file/hw.ipynb",
        "Ann Lee_57_assignsubmission_file_hw.ipynb",
        "Course-Homework 1/Ann Lee_57_assignsubmission_file/work/hw.ipynb",
        "Ann Lee_57_assignsubmission_file\\hw.ipynb",
    ],
)
def test_moodles_layouts(students, name):
    (ann,) = students({name: "x", f"__MACOSX/{name}": "y", f"{name}/.ipynb_checkpoints/a": "z"})
    assert (ann.id, ann.name, [f.name for f in ann.files]) == ("moodle-57", "Ann Lee", ["hw.ipynb"])
    assert ann.feedback == "Ann Lee_57_assignsubmission_file_feedback.html"


@pytest.mark.parametrize(
    ("name", "number", "late", "feedback"),
    [
        ("leeann_4021_88310_hw_2_3.ipynb", "4021", False, "leeann_4021_88310_feedback.ipynb"),
        ("pérezana_LATE_40_8_links.ipynb", "40", True, "pérezana_40_8_feedback.ipynb"),
        ("out/team_2b_40_8_hw.ipynb", "40", False, "team_2b_40_8_feedback.ipynb"),
        ("7_40_8_hw.ipynb", "40", False, "n7_40_8_feedback.ipynb"),
        ("LATE_anon_x7Kq2_88_hw.ipynb", "", True, "anon_x7Kq2_88_feedback.ipynb"),
        ("anon_12345_88_hw.ipynb", "", False, "anon_12345_88_feedback.ipynb"),
        ("leeann_4021_text.html", "4021", False, ""),
    ],
)
def test_canvass_names(students, name, number, late, feedback):
    (student,) = students({name: "x"})
    assert (student.platform, student.number) == ("canvas", number)
    assert (student.late, student.feedback) == (late, feedback)


@pytest.mark.parametrize(
    ("names", "owners"),
    [
        (["ana.ipynb", "ana (1).ipynb", "hw1_otsu_bo.ipynb"], ["ana", "bo"]),
        (["class/ana/hw1_otsu/hw1_otsu.ipynb", "class/bo/x.ipynb"], ["ana", "bo"]),
        (["ana (101).ipynb", "ana (102).ipynb"], ["ana (101)", "ana (102)"]),
        (["hw1_otsu (1).ipynb", "hw1_otsu (12).ipynb"], ["hw1_otsu (1)", "hw1_otsu (12)"]),
        (["class/ana.ipynb", "class/bo.ipynb"], ["ana", "bo"]),
        (["ana/hw1_otsu/hw1_otsu.ipynb"], ["ana"]),
        (["ana/hw1_otsu.ipynb", "ana/hw1_otsu (2).ipynb", "ana/a.png"], ["ana"]),
        (["ana_2026_03_hw.ipynb", "bo_2026_03_hw.ipynb"], ["ana_2026_03_hw", "bo_2026_03_hw"]),
    ],
)
def test_plain_folders(students, names, owners):
    assert [student.name for student in students(dict.fromkeys(names, "x"))] == owners


def test_names_that_look_alike_get_different_ids():
    names = ["ana", "Ana", "Aña", "ana ", "李", "王", "../ana"]
    assert len({slug(name) for name in names}) == len(names)
    assert all(slug(name).isascii() and "/" not in slug(name) for name in names)


def test_a_download_that_was_zipped_again(students):
    inner = zipped({f"A_{n}_assignsubmission_file_x.ipynb": "x" for n in (1, 2)})
    assert [student.number for student in students({"moodle.zip": inner})] == ["1", "2"]


def test_utf8_names_without_their_flag(students):
    data = zipped({"PXXrez/a.ipynb": "x"}).replace(b"PXX", "Pé".encode())
    assert students(data)[0].name == "Pérez"


@pytest.mark.parametrize("name", ["João", "Álvaro Muñoz", "Inês Araújo", "Jürgen"])
def test_names_zipped_by_a_spanish_or_brazilian_windows(students, name):
    blank = "X" * len(name)
    data = zipped({f"{blank}/a.ipynb": "x"}).replace(blank.encode(), name.encode("cp850"))
    assert students(data)[0].name == name


def test_no_path_climbs_out(students):
    found = students({"../../ana/a": "x", "/bo/../../b": "x", "cy.zip": zipped({"../../c": "x"})})
    assert [student.name for student in found] == ["ana", "bo", "cy"]
    assert [s.files[0].parts for s in found] == [("a",), ("b",), ("cy.zip", "c")]


def test_a_large_download_is_refused_unread(students, monkeypatch):
    monkeypatch.setattr(downloads, "MAX_BYTES", downloads.MB)
    data = zipped({"ana/a": bytes(3 * downloads.MB)})
    monkeypatch.setattr(zipfile.ZipFile, "open", None)
    with pytest.raises(GradingError, match="3 MB unpacked, and the limit is 1 MB"):
        students(data)


def test_a_students_bad_zip_is_their_problem_alone(students, monkeypatch):
    monkeypatch.setattr(downloads, "MAX_INNER_BYTES", 1000)
    deep = zipped({"a.zip": zipped({"b.zip": zipped({"c.zip": zipped({"d": "x"})})})})
    files = {"a.zip": zipped({"x": bytes(2000)}), "b.zip": "PK", "c.zip": deep, "d.ipynb": "x"}
    problems = [student.files[0].problem for student in students(files)]
    for problem, cause in zip(problems[:3], ["too large", "damaged", "zips deep"], strict=True):
        assert cause in problem
    assert problems[3] == ""


def test_half_a_download_is_refused(students):
    with pytest.raises(GradingError, match="Download it again"):
        students(zipped({"ana/a": "x"})[:-30])
