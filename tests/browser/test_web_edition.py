"""The web edition, built by its command and read in Chromium, on a laptop and on a phone."""

import re
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from lesson_tools import LABS, LESSONS, ROOT, cells
from playwright.sync_api import expect

pytestmark = pytest.mark.thorough
BUILD = [sys.executable, "-m", "tools.web_edition"]
ADDRESS = "https://github.com/OWNER/REPOSITORY"  # Only ever written into links.


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("web") / "course"
    subprocess.run(
        [*BUILD, "--out", folder, "--repository", f"{ADDRESS}.git"], cwd=ROOT, check=True
    )
    return folder


@pytest.fixture(scope="module")
def pages(site):
    found = (path for path in site.rglob("*.html") if "_static" not in path.parts)
    return {path: BeautifulSoup(path.read_bytes(), "html.parser") for path in found}


@pytest.fixture
def visit(site, browser):
    """Open pages from a subfolder of a server, as a host would. Any other request is a failure."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=site.parent))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    base, faults = f"http://127.0.0.1:{server.server_port}/{site.name}/", []
    page = browser.new_page(viewport={"width": 375, "height": 700})
    page.route(
        lambda url: not url.startswith(base),
        lambda route: (faults.append(route.request.url), route.abort()),
    )
    page.on("response", lambda response: response.status < 400 or faults.append(response.url))
    page.on("pageerror", faults.append)
    yield lambda name: (page.goto(base + name), page)[1]
    page.close()
    server.shutdown()
    assert faults == []


def page_of(notebook, site, pages):
    return pages[site / notebook.relative_to(ROOT).with_suffix(".html")].article


def test_no_link_is_broken(pages):
    for path, soup in pages.items():
        for tag in soup.select("a[href], link[href], [src]"):
            url = urlsplit(tag.get("href") or tag["src"])
            if url.scheme:
                assert tag.name == "a", (path, tag)
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            assert target.is_file(), (path, tag)
            assert not url.fragment or pages[target].find(id=unquote(url.fragment)), (path, tag)


def test_lessons_have_stills_descriptions_and_launchers(site, pages):
    for lesson in LESSONS:
        article = page_of(lesson, site, pages)
        widgets = sum("widget" in cell.metadata.get("tags", []) for cell in cells(lesson))
        assert len(article.select("p.still")) == widgets
        assert all(" " in picture["alt"] for picture in article.select("img")), lesson
        links = [link["href"] for link in article.select("a")]
        assert any(
            link.startswith("https://mybinder.org/v2/gh/OWNER/REPOSITORY/") for link in links
        )
        assert any("colab" in link and link.endswith(lesson.name) for link in links)


def test_solutions_and_other_peoples_pictures_are_left_out(site, pages):
    assert LABS and not any(page_of(lab, site, pages).select("img") for lab in LABS)
    guide = {path.name for path in (site / "instructor").iterdir()}
    assert guide == {"README.html", "own_material.html", "plans.html", "reference.html"}
    secret = re.compile("BEGIN (SOLUTION|HIDDEN)")
    assert not any(
        secret.search(soup.text) for path, soup in pages.items() if "notebooks" in path.parts
    )


def test_each_page_is_typeset_and_fits_a_phone(site, pages, visit):
    for path, soup in pages.items():
        page = visit(path.relative_to(site).as_posix())
        if formulas := len(soup.select("article .math")):
            expect(page.locator("article .math.notranslate:has(.MathJax .mrow)")).to_have_count(
                formulas, timeout=60_000
            )
            assert page.locator(".MathJax_Error, .noError, .mtext[style*=red]").count() == 0, path
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path


def test_solutions_unfold_and_search_finds_a_lesson(visit):
    page = visit("notebooks/02_otsu_derived.html")
    fold = page.locator("details", has_text="Solution").first
    expect(fold.locator("pre")).to_be_hidden()
    fold.locator("summary").click()
    expect(fold.locator("pre")).to_be_visible()
    found = visit("search.html?q=Sauvola").locator("#search-results a[href*='09_mean']")
    expect(found.first).to_be_visible(timeout=30_000)


@pytest.mark.parametrize(
    ("option", "complaint"),
    [("--out", "Choose another folder"), ("--repository", "not an address")],
)
def test_bad_settings_are_refused(option, complaint, tmp_path):
    (tmp_path / "thesis.txt").touch()
    run = subprocess.run([*BUILD, option, tmp_path], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode and complaint in run.stderr and (tmp_path / "thesis.txt").exists()
