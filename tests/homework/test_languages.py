"""Homework in a made-up language, whose catalogs put a sign before and after each text."""

import ast
import io
import re
import sys

import nbformat
import pytest
from babel.messages import Catalog, extract, pofile
from homework_tools import ASSIGNMENTS, ROOT, Teacher, filled, role, run, without_million
from nbformat.v4 import new_code_cell

from umbral import messages
from umbral.grading import templates
from umbral.grading.class_folder import ClassFolder
from umbral.translation.catalogs import in_template
from umbral.translation.pages import homework_page

OTSU = ASSIGNMENTS[0]


def marked(text):
    """Long enough to pass for an answer typed into the question, and with its heading kept."""
    return re.sub(r"(?s)^(#+ |\| )?(.*?)( \|)?$", rf"\1«\2{'»' * 12}\3", text)


def write(path, pieces):
    catalog = Catalog()
    for kind, text in pieces:
        catalog.add(text, marked(text), context=kind)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        pofile.write_po(file, catalog)


@pytest.fixture
def locale(tmp_path, monkeypatch):
    folder, pieces = tmp_path / "locale", []
    for path in templates.FOLDER.glob("*.txt"):
        in_template(path.read_text("utf-8"), lambda *piece: pieces.append(piece) or piece[1])
    write(folder / "xx/pages/common.po", pieces)
    code = [*ROOT.glob("umbral/grading/**/*.py"), *ROOT.glob("umbral/teaching/homework/*.py")]
    keywords = {"_": None, "N_": None}
    found = (extract.extract("python", io.BytesIO(path.read_bytes()), keywords) for path in code)
    write(folder / "xx/messages/all.po", [(None, each[1]) for some in found for each in some])
    monkeypatch.setenv(messages.VARIABLE, "en")
    monkeypatch.setattr(messages, "LOCALE", folder)
    for _time in range(2):
        messages.languages.cache_clear()
        messages.translations.cache_clear()
        if not _time:
            yield folder


def shape(code):
    """The code without its texts."""
    nodes = ast.walk(ast.parse(code))
    values = (getattr(node, "id", getattr(node, "value", None)) for node in nodes)
    return [
        v for v in values if isinstance(v, int | float) or (isinstance(v, str) and v.isidentifier())
    ]


@pytest.mark.parametrize("name", ASSIGNMENTS)
def test_the_public_copy_is_translated_without_nbgrader(locale, monkeypatch, capsys, name):
    monkeypatch.setitem(sys.modules, "nbgrader", None)
    content = (ROOT / f"notebooks/homework/{name}.ipynb").read_bytes()
    english = nbformat.reads(content.decode(), 4)
    notebook = nbformat.reads(homework_page(content, f"homework/{name}.ipynb", "xx").decode(), 4)
    for ours, theirs in zip(english.cells, notebook.cells, strict=True):
        assert "«" in theirs.source or ours.id in ("setup", "check-by-hand", "border-modes")
        assert not re.search("SOLUTION|HIDDEN|(?<!«)YOUR ", theirs.source)
        if ours.cell_type == "code" and ours.id != "setup":
            assert shape(ours.source) == shape(theirs.source)
    if name == OTSU:
        run(notebook)
        assert all(line.startswith("○ «") for line in capsys.readouterr().out.splitlines())


def test_a_class_hands_in_two_languages_and_gets_the_same_marks(
    locale, tmp_path, capsys, monkeypatch
):
    pytest.importorskip("nbgrader", reason="needs the instructor extra")
    from nbgrader.utils import compute_checksum

    teacher = Teacher(tmp_path / "class", capsys)
    teacher.umbral("class", "handout", OTSU)
    source = (path := teacher.folder / f"edition/{OTSU}/{OTSU}.ipynb").read_bytes()
    teacher.umbral("class", "handout", OTSU, "--language", "xx")
    monkeypatch.setenv(messages.VARIABLE, "en")
    assert path.read_bytes() == source
    english, other = (
        nbformat.read(teacher.folder / "handout" / folder / f"{OTSU}.ipynb", 4)
        for folder in ("", "xx")
    )
    for ours, theirs in zip(english.cells, other.cells, strict=True):
        assert re.findall(r"\d+", ours.source) == re.findall(r"\d+", theirs.source)
        assert role(ours) == "given" or ours.id == "check-by-hand" or "«" in theirs.source
        if "nbgrader" in theirs.metadata:
            assert theirs.metadata.nbgrader.checksum == compute_checksum(theirs)

    edition = ClassFolder(teacher.folder).edition(OTSU)
    answers = without_million({name: edition.cells[name].source for name in edition.answers})
    answers["criterion"] = answers["criterion"].replace("<= t", "< t")
    english, other = filled(english, answers), filled(other, answers)
    other.metadata.clear()  # As some editors save it.
    for cell in other.cells:
        cell.metadata.clear()
        del cell["id"]
    find_catalogs = (
        f"import pathlib, umbral.messages as m\nm.LOCALE = pathlib.Path({str(locale)!r})\n"
        "m.languages.cache_clear()\nm.translations.cache_clear()"
    )
    other.cells.insert(0, new_code_cell(find_catalogs))
    teacher.grade({"ann.ipynb": english, "ana.ipynb": other})
    marks = teacher.marks()
    assert marks["ann"]["total"] == marks["ana"]["total"] == "67"
    assert (
        marks["ann"]["notes"].partition("code identical")[0]
        == marks["ana"]["notes"].partition("code identical")[0]
    )
    pages = teacher.feedback()
    assert "«" not in pages["ann/feedback.html"]
    for text in ("Feedback on", "2. The criterion", "short histograms", "You put level t"):
        assert f"«{text}" in pages["ana/feedback.html"]
