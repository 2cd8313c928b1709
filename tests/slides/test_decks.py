"""The decks' sources, and the command that builds them. tests/browser looks at the result."""

import re

import nbformat
import pytest
from lesson_tools import ROOT
from PIL import Image

from umbral.cli import main
from umbral.course.outline import LESSONS, OUTLINE
from umbral.slides.build import DECKS, HERE
from umbral.slides.deck import cell_of
from umbral.slides.source import read_slides


def test_each_core_lesson_and_each_family_has_a_deck():
    wanted = {lesson.number for lesson in OUTLINE[1:] if lesson.core} | {"04", "06", "07", "07b"}
    assert {lesson.number for lesson in DECKS} == wanted
    assert {path.stem for path in HERE.glob("*.md")} == {lesson.name for lesson in DECKS}


@pytest.mark.parametrize("lesson", DECKS, ids=lambda lesson: lesson.name)
def test_a_deck_names_its_lessons_cells_asks_questions_and_has_timings(lesson):
    notebook = nbformat.read(ROOT / "notebooks" / f"{lesson.stem}.ipynb", 4)
    slides = read_slides((HERE / f"{lesson.name}.md").read_text("utf-8"))
    shown = [(block.kind, cell_of(slide, notebook)) for slide in slides for block in slide.blocks]
    sliders = {
        i
        for i, cell in enumerate(notebook.cells)
        if cell.cell_type == "code" and re.search(r"(?m)^(live|tune)\(", cell.source)
    }
    assert {cell for kind, cell in shown if kind == "slider"} == sliders
    assert sum(kind == "answer" for kind, _ in shown) >= 3
    assert all(slide.minutes for slide in slides)


@pytest.fixture
def rebuild(tmp_path):
    """Build lesson 02 from a teacher's source, and return its page."""

    def rebuild(text):
        (tmp_path / "source").mkdir(exist_ok=True)
        (tmp_path / "source/otsu.md").write_text(text, "utf-8-sig", newline="\r\n")
        main(["slides", "--out", str(tmp_path), "--lessons", "2"])
        return (tmp_path / "otsu.html").read_text("utf-8")

    return rebuild


def test_an_edited_source_is_built_and_kept(rebuild, tmp_path):
    text = "# Mine\n\n## Two\n\n`after: def describe(`\n\n$a < << mu0[1] >>$ or << mu0[1]:.2f >>\n"
    text += "\n`draw: show(camera)`\n"
    page = rebuild(text)
    assert r"a &lt; \frac{5}{3}</span> or 1.67" in page and page.count("<section") == 2
    assert Image.open(tmp_path / "figures/otsu/slide-02.png").height >= 700
    assert (tmp_path / "source/otsu.md").read_text("utf-8-sig") == text
    assert (tmp_path / "source/otsu_new.md").read_bytes() == (HERE / "otsu.md").read_bytes()
    assert "02 · Mine" in (tmp_path / "index.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("Hello", "must start with a heading"),
        ("# A\n\n## B\n\n`figure: no such code`", r"Slide 2 \(B\).*but 0 do"),
        ("# A\n\n`figure: table(`", "Exactly one code cell"),
        ("# A\n\n`slider: panels = {`", "nothing of that kind"),
        ("# A\n\n<< missing >>", r"Slide 1 \(A\): NameError"),
        ("# A\n\nText\n`step`\nMore", "empty line"),
        ("# A\n\n`notes: two`", "as a number"),
    ],
)
def test_a_fault_in_a_source_is_named(rebuild, text, complaint):
    with pytest.raises(SystemExit, match=rf"(?s)otsu\.md.*{complaint}"):
        rebuild(text)


def test_a_teachers_own_page_is_not_overwritten(tmp_path):
    page = tmp_path / f"{LESSONS['otsu'].name}.html"
    page.write_text("mine")
    with pytest.raises(SystemExit, match="not one of our pages"):
        main(["slides", "--out", str(tmp_path)])
    assert page.read_text() == "mine" and list(tmp_path.iterdir()) == [page]
