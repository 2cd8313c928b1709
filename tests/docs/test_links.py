"""Every link between the project's own pages leads somewhere."""

import re
from pathlib import Path
from urllib.parse import unquote

import nbformat
import pytest

ROOT = Path(__file__).parent.parent.parent
NOTEBOOKS = ROOT / "notebooks"
PATTERNS = ["*.md", "docs/*.md", "instructor/*.md", "notebooks/*.ipynb", "notebooks/*/*.*"]
PAGES = sorted(
    path
    for pattern in PATTERNS
    for path in ROOT.glob(pattern)
    if path.suffix in (".md", ".ipynb") and not path.parent.name.startswith(".")
)


def prose(page):
    if page.suffix == ".md":
        text = page.read_text(encoding="utf-8")
    else:
        cells = nbformat.read(page, as_version=4).cells
        text = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    return re.sub(r"```.*?```|\$\$.*?\$\$", "", text, flags=re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    if page.suffix == ".ipynb":
        return {heading.replace(" ", "-") for heading in headings}
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    for label, target in re.findall(r"\[([^]\n]*)\]\(([^)\s]+)\)", prose(page)):
        if "://" not in target:
            name, _, anchor = unquote(target).partition("#")
            yield label, (page.parent / name).resolve() if name else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_resolve(page):
    for label, target, anchor in links(page):
        assert target.exists(), label
        assert not anchor or anchor in anchors(target), label
        if page.is_relative_to(NOTEBOOKS):  # JupyterLab shows nothing outside that folder.
            assert target.is_relative_to(NOTEBOOKS), label
        if (number := re.search(r"\b\d\d\b", label)) and target.name[:2].isdigit():
            assert target.name.startswith(number[0]), label


def test_the_readme_leads_to_every_lesson_and_page():
    linked = {target for _, target, _ in links(ROOT / "README.md")}
    expected = {page for page in PAGES if page.parent.name != "homework"} - {ROOT / "README.md"}
    assert expected <= linked
