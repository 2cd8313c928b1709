"""A student checks an answer, never saves, closes the browser, and comes back another day."""

import time

import nbformat
import pytest
from lab_server import UMBRAL_LAB, serving
from playwright.sync_api import expect

from umbral.teaching.progress_file import NAME, read

CELL = """from umbral.teaching import check, progress
from umbral.teaching.checking import Answer
display(check("mine.sum", {}, judge=Answer(4, "Count.")), progress())"""
PANEL = "window.jupyterapp?.shell.currentWidget"
KERNEL = f"{PANEL}?.sessionContext?.session?.kernel"


def eventually(page, condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        page.wait_for_timeout(200)


@pytest.mark.thorough
def test_the_answer_the_progress_and_the_place_are_kept(browser, tmp_path):
    folder = tmp_path / "mine"
    folder.mkdir()
    cells = [nbformat.v4.new_markdown_cell("Text.\n\n" * 9) for _ in range(9)]
    notebook = nbformat.v4.new_notebook(
        cells=[*cells, nbformat.v4.new_code_cell(CELL.format("..."))]
    )
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, saved := folder / "my lesson.ipynb")
    command = ["env", "-u", "UMBRAL_PROGRESS", *UMBRAL_LAB, folder]

    with serving(command, tmp_path, as_shipped=True) as server, browser.new_page() as page:
        page.set_default_timeout(90_000)
        page.goto(f"{server.url}lab/tree/{saved.name}?token={server.token}")
        page.wait_for_function(f"{KERNEL}?.status === 'idle'")
        page.evaluate(f"{PANEL}.content.scrollToItem(9)")
        page.locator(".jp-CodeCell .cm-content").fill(CELL.format("2 + 2"))
        page.keyboard.press("Control+Enter")
        with page.expect_download() as download:
            page.get_by_text("Download your progress").click()
        assert read(download.value.path()) == read(folder / NAME)
        assert [(e.solved, e.code) for e in read(folder / NAME)] == [(True, CELL.format("2 + 2"))]
        eventually(page, lambda: "Right." in saved.read_text(encoding="utf-8"))

    with serving(command, tmp_path, as_shipped=True) as server, browser.new_page() as page:
        page.goto(f"{server.url}?token={server.token}")
        answer = page.locator(".jp-CodeCell .cm-content", has_text="2 + 2")
        page.wait_for_function(f"{KERNEL}?.status === 'idle'", timeout=90_000)
        expect(page.locator(".jp-MarkdownOutput p").last).to_be_attached(timeout=90_000)
        expect(answer).to_be_in_viewport(timeout=20_000)
