"""The page of written answers: what it shows, and the marks that it takes."""

import base64
import io
import json

import pytest
from homework_tools import as_bytes, solved
from nbformat.v4 import new_output
from PIL import Image

from umbral.grading import GradingError, templates
from umbral.grading.answers_page import answers_page, take_marks
from umbral.grading.downloads import File
from umbral.grading.notebooks import read
from umbral.grading.rebuilding import rebuild
from umbral.grading.record import Record
from umbral.grading.results import Result
from umbral.grading.students import Student

OTSU = templates.render("hw1_otsu")
MARKUP = '</textarea><script>document.title = "ran"</script><img src=x onerror="alert(1)">'


def png(width):
    file = io.BytesIO()
    Image.new("L", (width, 5)).save(file, "PNG")
    return file.getvalue()


def page():
    """An answer with a picture pasted in each way that there is, each of its own width."""
    data = {n: base64.b64encode(png(n)).decode() for n in range(1, 7)}
    text = (
        f"![](attachment:my%20plot.png) ![](data:image/png;base64,{data[2]})\n\n"
        f'<img width=9 src="data:image/png;base64,{data[3]}"> ![](figures/four.png) {MARKUP}'
    )
    notebook = solved("hw1_otsu", written=text, experiments="plot()")
    cells = {cell.id: cell for cell in notebook.cells}
    cells["written"].attachments = {"my plot.png": {"image/png": data[1]}}
    cells["experiments"].outputs = [
        new_output("display_data", {"image/png": data[5]}),
        new_output("stream", text=f"eta is 0.75 {MARKUP}"),
        new_output("display_data", {"text/html": MARKUP, "text/plain": "a table"}),
    ]
    cells["criterion"].outputs = [new_output("display_data", {"image/png": data[6]})]
    files = [File(("a.ipynb",), as_bytes(notebook)), File(("figures", "four.png"), png(4))]
    student = Student("moodle-1", MARKUP, "moodle", files=files)
    result = Result(student, rebuild(read(files[0]), OTSU), entered={"comment": MARKUP})
    return answers_page([result], OTSU, "abc123")


@pytest.fixture
def record(tmp_path):
    kept = Record(tmp_path)
    kept.roster["moodle-1"] = {"name": "Ana"}
    return kept


def test_pictures_show_text_stays_text_and_marks_come_back(browser, tmp_path, record):
    (tmp_path / "answers.html").write_bytes(page())
    with browser.new_page() as tab:
        tab.goto((tmp_path / "answers.html").as_uri())
        widths = tab.eval_on_selector_all(".picture", "all => all.map(each => each.naturalWidth)")
        assert sorted(widths) == [1, 2, 3, 4, 5, 6]
        assert f"eta is 0.75 {MARKUP}" in tab.inner_text("body") and tab.title() != "ran"
        assert (tab.locator("script").count(), tab.input_value("textarea")) == (1, MARKUP)
        for box, typed in zip(tab.locator("input").all(), ["5,5", "6", "9"], strict=True):
            box.fill(typed)
        assert (tab.inner_text("output"), tab.locator("input:invalid").count()) == ("?", 1)
        tab.locator("input").last.fill("0")
        tab.fill("textarea", "Say why.")
        tab.reload()
        assert tab.inner_text("output") == "11.5" and "1 of 1" in tab.inner_text("footer")
        with tab.expect_download() as download:
            tab.click("button")
        download.value.save_as(tmp_path / "saved.json")
    record.entered["moodle-1"] = {"comment": MARKUP}
    take_marks(tmp_path / "saved.json", OTSU, "abc123", record)
    assert record.entered == {"moodle-1": {"written": "11.5", "comment": "Say why."}}


def test_saved_marks_replace_nothing_that_was_entered_since(tmp_path, record):
    def take(items, code="abc123"):
        entry = {"id": "moodle-1", "column": "written", "items": items, "was": ""}
        saved = {"assignment": "hw1_otsu", "code": code, "entries": [entry]}
        (tmp_path / "saved.json").write_text(json.dumps(saved))
        take_marks(tmp_path / "saved.json", OTSU, "abc123", record)
        return record.entered["moodle-1"]["written"]

    assert [take([1, 2, 3]), take([1, 2, 4])] == ["6", "7"]  # Saved twice from one page.
    record.entered["moodle-1"]["written"] = "15"
    assert take([1, 2, 4]) == "15"
    for items, code, cause in [
        ([1, 1, 1], "abc123", "'15' in marks.csv and '3' in"),
        ([7, 1, 1], "abc123", "not a file that"),
        ([1, 1, 1], "other", "another class"),
    ]:
        with pytest.raises(GradingError, match=cause):
            take(items, code)
