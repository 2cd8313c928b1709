"""Each lesson as JupyterLab shows it: every widget there, every formula typeset."""

from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

LESSONS = sorted((Path(__file__).parent.parent.parent / "notebooks").glob("[0-9]*.ipynb"))
PATIENCE = 90_000

# What is left of the prose once code and typeset formulas are taken out.
PLAIN_PROSE = """pages => pages.map(page => {
    const copy = page.cloneNode(true);
    copy.querySelectorAll("mjx-container, code").forEach(part => part.remove());
    return copy.textContent;
}).join(" ")"""


def assert_typeset(page, prose):
    expect(prose.first).to_be_visible(timeout=PATIENCE)
    for _ in range(100):
        left = prose.evaluate_all(PLAIN_PROSE)
        if "$" not in left:
            break
        page.wait_for_timeout(300)
    assert [word for word in left.split() if "$" in word or "\\" in word or "**" in word] == []
    assert prose.locator("mjx-merror, [data-mjx-error], mjx-mtext[style*=red]").count() == 0


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_widgets_appear_and_formulas_are_typeset(lab, path):
    cells = nbformat.read(path, as_version=4).cells
    lab.open(path.name)
    lab.run_all()
    for i, cell in enumerate(cells):
        if "widget" in cell.metadata.get("tags", []):
            output = lab.notebook.locator(".jp-Cell").nth(i).locator(".jp-OutputArea")
            picture = output.locator("img.widget-image:visible").first
            expect(picture).to_be_visible(timeout=PATIENCE)
            expect(picture).not_to_have_js_property("naturalWidth", 0, timeout=PATIENCE)
            expect(output.locator(".noUi-handle, select, button").first).to_be_visible()
    assert_typeset(lab.page, lab.notebook.locator(".jp-MarkdownOutput"))


@pytest.mark.parametrize("name", ["notation", "glossary", "misprints"])
def test_a_reference_page_opens_rendered_from_the_first_lesson(lab, name):
    lab.open(LESSONS[0].name)
    lab.notebook.locator(f"a[href*='{name}.md']").first.click()
    page = lab.page.locator(".jp-MarkdownViewer")
    expect(page.locator("table").first).to_be_visible(timeout=PATIENCE)
    assert_typeset(lab.page, page)
