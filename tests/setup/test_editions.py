"""Corrections reach a student's folder, and their work stays."""

import json

import nbformat
import pytest
from lesson_tools import NOTEBOOKS, released

from umbral.editions import RECORD, UNRECORDED, Delivery, deliver, fingerprint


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
        assert deliver(ours.parent, theirs.parent) == Delivery(beside={"a.ipynb": new.name})
        assert deliver(ours.parent, theirs.parent) == Delivery()
        assert new.read_bytes() == ours.read_bytes()
    write(new, "third", "mine too")
    write(ours, "fourth")
    assert deliver(ours.parent, theirs.parent).beside == {"a.ipynb": "a_new2.ipynb"}
    assert theirs.read_bytes() == saved and "mine too" in new.read_text()


def test_without_its_record_a_folder_loses_nothing(ours, theirs):
    (theirs.parent / RECORD).write_text("[1")
    write(ours, "second")
    assert deliver(ours.parent, theirs.parent).beside and "first" in theirs.read_text()


def test_a_checkout_is_left_alone(ours):
    assert deliver(ours.parent, ours.parent) == Delivery()
    assert list(ours.parent.iterdir()) == [ours]


def test_a_folder_of_the_first_release_is_brought_up_to_date(tmp_path):
    names = list(json.loads(UNRECORDED.read_bytes()))
    for name in names:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(released(NOTEBOOKS / name))
    run_and_save(tmp_path / names[2])
    edited = tmp_path / names[4]
    edited.write_bytes(work := edited.read_bytes().replace(b"= ...", b"= 3", 1))

    assert deliver(NOTEBOOKS, tmp_path).beside == {names[4]: "04_chen_li_new.ipynb"}
    assert edited.read_bytes() == work
    for name in set(names) - {names[4]}:
        assert fingerprint((tmp_path / name).read_bytes()) == fingerprint(
            (NOTEBOOKS / name).read_bytes()
        )
