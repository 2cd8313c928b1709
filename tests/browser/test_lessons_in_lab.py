"""Each lesson as JupyterLab shows it: every widget there, every formula typeset."""

import pytest
from lesson_tools import LABS, LESSONS, NOTEBOOKS, cells
from playwright.sync_api import expect

from umbral.course import outline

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


@pytest.mark.thorough
@pytest.mark.parametrize("path", LESSONS + LABS, ids=lambda path: path.stem)
def test_formulas_are_typeset(lab, path):
    lab.read(path.relative_to(NOTEBOOKS).as_posix())
    prose = lab.notebook.locator(".jp-MarkdownOutput")
    count = sum(cell.cell_type == "markdown" for cell in cells(path))
    expect(prose).to_have_count(count, timeout=PATIENCE)
    assert_typeset(lab.page, prose)


# Between them, these have each kind of widget. tests/lessons moves the controls of all lessons.
@pytest.mark.parametrize("name", ["start", "sauvola", "matting"])
def test_widgets_appear(lab, name):
    lab.open(f"{outline.LESSONS[name].stem}.ipynb")
    lab.run_all()
    widgets = lab.notebook.locator(".jp-OutputArea-output > .jupyter-widgets")
    expect(widgets.first).to_be_visible(timeout=PATIENCE)
    for widget in widgets.all():
        picture = widget.locator("img.widget-image:visible").first
        expect(picture).to_be_visible(timeout=PATIENCE)
        expect(picture).not_to_have_js_property("naturalWidth", 0, timeout=PATIENCE)
        expect(widget.locator(".noUi-handle, select, button").first).to_be_visible()


@pytest.mark.parametrize("name", ["notation", "glossary", "misprints"])
def test_a_reference_page_opens_rendered_from_the_first_lesson(lab, name):
    lab.open(LESSONS[0].name)
    lab.notebook.locator(f"a[href*='{name}.md']").first.click()
    page = lab.page.locator(".jp-MarkdownViewer")
    expect(page.locator("table").first).to_be_visible(timeout=PATIENCE)
    assert_typeset(lab.page, page)
