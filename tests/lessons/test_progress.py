"""`check` remembers, and `progress` shows it, whatever happens to the file."""

import base64
import os
import re
import subprocess
import sys

import pytest

from umbral.teaching import check, progress, progress_file
from umbral.teaching.checking import Answer, checker, lookup
from umbral.teaching.progress_file import NAME, history, read, solved

JUDGE = Answer(4, "hint")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """A student in the labs' subfolder, and a lesson "otsu" whose first judge was once 2.9."""
    (tmp_path / "labs").mkdir()
    (tmp_path / "00_start_here.ipynb").touch()
    monkeypatch.delenv("UMBRAL_PROGRESS")
    monkeypatch.setattr(progress_file, "_STARTED_IN", tmp_path / "labs")
    monkeypatch.setattr(progress_file, "_unsaved", [])
    monkeypatch.setattr("platformdirs.user_data_path", lambda name: tmp_path / "user")
    monkeypatch.setattr("umbral.course.otsu.exercises.EXERCISES", {"a": JUDGE, "b": Answer(5, "")})
    monkeypatch.setattr(lookup, "_released", lambda number: {"2.9": JUDGE})
    return tmp_path


def test_what_was_solved_stays_solved(folder):
    for answer in (..., 3, 4, 4, 3):
        check("otsu.a", answer)
    assert [entry.solved for entry in read(folder / NAME)] == [False, True, False]
    assert "✓ 2.1\u2003○ 2.2" in repr(progress("otsu")) and "✓○ 02_otsu" in repr(progress())
    assert 'href="../03_otsu_in_practice.ipynb"' in progress("otsu")._repr_html_()


def test_what_comes_next_follows_the_last_answer():
    assert repr(progress()).endswith("Next: 00_start_here")
    for name, answer, following in [("a", 4, "02_otsu_derived"), ("b", 5, "03_otsu_in_practice")]:
        check(f"otsu.{name}", answer)
        assert repr(progress()).endswith(f"Next: {following}")


def test_released_numbers_and_a_teachers_own_exercises_count():
    check("2.9", 4)
    check("<mine>", 4, judge=JUDGE)
    assert "✓ 2.1" in repr(progress("otsu")) and "you solved 2.9" in repr(progress())
    assert "&lt;mine&gt;" in progress()._repr_html_()


def test_a_lost_answer_is_offered_back(monkeypatch):
    monkeypatch.setattr(checker, "_running_cell", lambda: "x = 2 + 2")
    check("otsu.a", 4)
    monkeypatch.setattr(checker, "_running_cell", lambda: "x = ...")
    assert check("otsu.a", ...).earlier == "x = 2 + 2"


@pytest.mark.parametrize("damage", [b'\n{"exercise": "ot', b"\n\xff\0\0", b"\n[1]\n3\n{}"])
def test_damage_costs_only_its_own_line(folder, damage):
    check("otsu.a", 4)
    (folder / NAME).write_bytes((folder / NAME).read_bytes() + damage)
    check("otsu.b", 5)
    assert solved(history()) == {"otsu.a", "otsu.b"}


@pytest.mark.parametrize("blocked", [[NAME], [NAME, "user"]])
def test_a_folder_that_cannot_be_written_to(folder, blocked):
    for name in blocked:  # Permissions would not stop root.
        (folder / name).symlink_to(folder / "00_start_here.ipynb/nothing")
    assert check("otsu.a", 4).status == "right" and solved(history()) == {"otsu.a"}
    assert len(list(folder.glob(f"user/*/{NAME}"))) == 2 - len(blocked)


def test_a_download_can_be_brought_back_beside_newer_work(folder):
    check("otsu.a", 4)
    download = base64.b64decode(re.search(r'base64,([^"]+)', progress()._repr_html_())[1])
    (folder / NAME).unlink()
    check("otsu.b", 5)
    (folder / "umbral-progress (1).jsonl").write_bytes(download)
    assert "2 of 2" in repr(progress("otsu"))


@pytest.mark.parametrize("setting", [("UMBRAL_PROGRESS", "off"), ("NBGRADER_EXECUTION", "1")])
def test_tests_and_marking_leave_no_trace(folder, monkeypatch, setting):
    monkeypatch.setenv(*setting)
    check("otsu.a", 4)
    assert not list(folder.rglob("*.jsonl")) and "0 of 2" in repr(progress("otsu"))


def test_two_kernels_at_once(folder):
    code = (
        "import sys; from umbral.teaching.progress_file import remember; print(flush=True); input()"
        "\nfor n in range(60): remember(f'{sys.argv[1]}.{n}', True, 'x' * 900)"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    pipes["env"] = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    both = [subprocess.Popen([sys.executable, "-c", code, n], cwd=folder, **pipes) for n in "ab"]
    for kernel in both:
        kernel.stdout.readline()
    for kernel in both:
        os.write(kernel.stdin.fileno(), b"\n")
    for kernel in both:
        kernel.communicate()
    assert len(solved(read(folder / NAME))) == 120
