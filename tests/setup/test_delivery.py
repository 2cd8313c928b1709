"""Corrections reach a student's folder, and their work stays."""

import json
import subprocess

import nbformat
import pytest
from lesson_tools import NOTEBOOKS, RELEASES, released, released_names

from umbral.cli import lab
from umbral.course import delivery
from umbral.course.delivery import RECORD, RELEASED, Delivery, fingerprint
from umbral.course.originals import course_files


def deliver(source, folder):
    return delivery.deliver(course_files(source), folder)


def write(path, *sources):
    path.parent.mkdir(exist_ok=True)
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)


def run_and_save(path):
    notebook = nbformat.read(path, as_version=4)
    notebook.metadata.language_info = {"name": "python", "version": "3.13.1"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.update(execution_count=99, outputs=[nbformat.v4.new_output("stream", text="hi")])
    notebook.cells.append(nbformat.v4.new_code_cell(""))
    nbformat.write(notebook, path)


@pytest.fixture
def ours(tmp_path):
    write(tmp_path / "source/a.ipynb", "first")
    return tmp_path / "source/a.ipynb"


@pytest.fixture
def theirs(ours, tmp_path):
    assert deliver(ours.parent, tmp_path / "folder") == Delivery(added=["a.ipynb"])
    return tmp_path / "folder/a.ipynb"


def test_a_lesson_that_was_only_run_is_kept_until_there_is_a_correction(ours, theirs):
    run_and_save(theirs)
    saved = theirs.read_bytes()
    assert deliver(ours.parent, theirs.parent) == Delivery() and theirs.read_bytes() == saved
    write(ours, "second")
    assert deliver(ours.parent, theirs.parent) == Delivery(refreshed=["a.ipynb"])
    assert theirs.read_bytes() == ours.read_bytes()


@pytest.mark.parametrize("work", [None, b"{half a file", b"\xff", b"[]"])
def test_an_edited_lesson_gets_each_new_edition_beside_it_once(ours, theirs, work):
    write(theirs, "first", "mine") if work is None else theirs.write_bytes(work)
    saved, new = theirs.read_bytes(), theirs.with_name("a_new.ipynb")
    assert deliver(ours.parent, theirs.parent) == Delivery()
    for text in ("second", "third"):
        write(ours, text)
        assert deliver(ours.parent, theirs.parent) == Delivery(newer={"a.ipynb": [new.name]})
        assert deliver(ours.parent, theirs.parent) == Delivery()
        assert new.read_bytes() == ours.read_bytes()
    write(new, "third", "mine too")
    write(ours, "fourth")
    assert deliver(ours.parent, theirs.parent).newer == {"a.ipynb": ["a_new2.ipynb"]}
    assert theirs.read_bytes() == saved and "mine too" in new.read_text()


def test_without_its_record_a_folder_loses_nothing(ours, theirs):
    (theirs.parent / RECORD).write_text("[1")
    write(ours, "second")
    assert deliver(ours.parent, theirs.parent).newer and "first" in theirs.read_text()


@pytest.mark.parametrize("version", RELEASES)
def test_a_released_folder_is_brought_up_to_date(tmp_path, version):
    files = {name: released(NOTEBOOKS / name, version) for name in released_names(version)}
    assert json.loads(RELEASED.read_bytes())[version] == {n: fingerprint(files[n]) for n in files}
    edited = ["04_chen_li.ipynb", "07_entropy_and_moments.ipynb"]
    for name in edited:
        files[name] = files[name].replace(b"= ...", b"= 3", 1)
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content)
    run_and_save(tmp_path / "11_gradients_and_pipelines.ipynb")

    course = course_files(NOTEBOOKS)
    assert delivery.deliver(course, tmp_path).newer == {
        edited[0]: ["04_chen_li_new.ipynb", "03b_scoring_a_mask.ipynb"],
        edited[1]: ["07_entropy.ipynb", "07b_moments_and_fuzziness.ipynb"],
    }
    assert delivery.deliver(course, tmp_path) == Delivery()
    assert all((tmp_path / name).read_bytes() == files[name] for name in edited)
    there = course_files(tmp_path)
    assert there.keys() - course.keys() == {edited[1], "04_chen_li_new.ipynb"}
    assert [n for n in course if fingerprint(course[n]) != fingerprint(there[n])] == edited[:1]


def git(folder, *arguments, check=True):
    command = ["git", "-c", "user.name=test", "-c", "user.email=", *arguments]
    return subprocess.run(command, cwd=folder, check=check, capture_output=True, text=True)


def publish(origin, text, *names):
    for old in origin.glob("notebooks/*"):
        old.unlink()
    for name in names:
        write(origin / "notebooks" / name, text, name)
    git(origin, "add", ".")
    git(origin, "commit", "-m", text)


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """A student has worked in the tracked files, and then the course has changed."""
    origin, clone = tmp_path / "origin", tmp_path / "clone"
    git(tmp_path, "init", "origin")
    publish(origin, "first", "edited.ipynb", "opened.ipynb", "07_entropy_and_moments.ipynb")
    git(tmp_path, "clone", "origin", "clone")
    for name in ("edited.ipynb", "07_entropy_and_moments.ipynb", "own.ipynb"):
        write(clone / "notebooks" / name, "my answer")
    run_and_save(clone / "notebooks/opened.ipynb")
    publish(origin, "second", "edited.ipynb", "opened.ipynb", "07_entropy.ipynb")
    monkeypatch.setattr(lab, "bundled_lessons", lambda: clone / "notebooks")
    monkeypatch.setattr(lab, "launch", lambda *_: None)
    monkeypatch.chdir(clone)
    return clone


@pytest.mark.parametrize(
    "steps", ["stash, pull", "stash -u, pull", "pull --autostash", "stash, pull, stash pop"]
)
def test_a_worked_clone_comes_across_whole(clone, steps, capsys):
    work = {p.name: p.read_bytes() for p in clone.glob("notebooks/*") if p.stem != "opened"}
    assert git(clone, "pull", check=False).returncode
    for step in steps.split(", "):
        git(clone, *step.split(), check=False)
    lab.main([])
    folder, said = clone / "umbral-lessons", capsys.readouterr().out
    assert {name: (folder / name).read_bytes() for name in work} == work
    new = {"edited_new.ipynb", "opened.ipynb", "07_entropy.ipynb"}
    assert course_files(folder).keys() == {*work, *new, lab.NEWS}
    assert all("second" in (folder / name).read_text() for name in new)
    assert "edited_new.ipynb" in said and "07_entropy.ipynb" in said

    for advice in said.splitlines():
        if advice.startswith("  git "):
            git(clone, *advice.split()[1:])
    write(folder / "edited.ipynb", "a better answer")
    publish(clone.with_name("origin"), "third", "edited.ipynb", "opened.ipynb")
    git(clone, "pull")
    lab.main([])
    assert "copied" not in capsys.readouterr().out
    assert "better" in (folder / "edited.ipynb").read_text()
    assert "third" in (folder / "opened.ipynb").read_text()


def test_work_in_both_places_is_kept_twice(clone):
    write(clone / "umbral-lessons/edited.ipynb", "other work")
    lab.main([])
    assert "other work" in (clone / "umbral-lessons/edited.ipynb").read_text()
    assert "my answer" in (clone / "umbral-lessons/edited_old.ipynb").read_text()


def test_a_new_folder_gets_none_of_the_owners_answers(clone):
    lab.main(["friend"])
    handed_out = course_files(clone / "friend")
    assert len(handed_out) == 3 and not any(b"my answer" in file for file in handed_out.values())
