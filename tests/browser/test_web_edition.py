"""The web edition, built by its command and read in Chromium on a phone's screen."""

import json
import re
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup
from lesson_tools import ROOT
from playwright.sync_api import expect

from tools.web_edition import lab_pictures
from tools.web_edition.notebooks import web_page
from tools.web_edition.plan import Plan
from tools.web_edition.questions import form_for, parts_of
from umbral.course.outline import OUTLINE
from umbral.course.outputs import pictures
from umbral.messages import translations
from umbral.teaching import check, show_histogram
from umbral.teaching.checking import Choice
from umbral.teaching.checking.lookup import find_judge

pytestmark = pytest.mark.thorough
BUILD = [sys.executable, "-m", "tools.web_edition"]
ADDRESS = "https://github.com/OWNER/REPOSITORY"  # Only ever written into links.
OTSU = "notebooks/02_otsu_derived"
TEX = re.compile(r"\\[a-zA-Z(\[]")


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    return tmp_path_factory.mktemp("web")


def built(folder, *options):
    subprocess.run([*BUILD, "--out", folder, *options], cwd=ROOT, check=True)
    return folder


@pytest.fixture(scope="module")
def whole(host):
    """Every English page, with nothing run."""
    return built(host / "whole", "--stored", "--languages", "en", "--repository", f"{ADDRESS}.git")


@pytest.fixture(scope="module")
def otsu(host):
    """One lesson and its slides, run in two languages."""
    return built(host / "otsu", "--lessons", "otsu", "--frames", "3", "--languages", "en", "es")


def pages_of(site):
    found = (path for path in site.rglob("*.html") if "_static" not in path.parts)
    return {path: BeautifulSoup(path.read_bytes(), "html.parser") for path in found}


@pytest.fixture
def visit(host, browser):
    """Open pages from a subfolder of a server, as a host would. Any other request is a failure."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=host))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    base, faults = f"http://127.0.0.1:{server.server_port}/", []
    page = browser.new_page(viewport={"width": 390, "height": 800}, has_touch=True)
    page.on("request", lambda request: request.url.startswith(base) or faults.append(request.url))
    page.on("response", lambda response: response.status < 400 or faults.append(response.url))
    page.on("pageerror", lambda error: faults.append(error))
    yield lambda path: (page.goto(f"{base}{path.relative_to(host).as_posix()}"), page)[1]
    page.close()
    server.shutdown()
    assert faults == []


def test_no_link_is_broken_and_no_solution_is_published(whole, otsu):
    pages = pages_of(whole) | pages_of(otsu)
    ids = {path: {tag["id"] for tag in soup.select("[id]")} for path, soup in pages.items()}
    for path, soup in pages.items():
        for tag in soup.select("a[href], link[href]:not([rel=icon]), [src]"):
            url = urlsplit(tag.get("href") or tag["src"])
            if url.scheme:
                assert tag.name == "a", (path, tag)
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            assert target.is_file(), (path, tag)
            assert not url.fragment or unquote(url.fragment) in ids[target], (path, tag)
    assert not any(path.is_dir() for path in (whole / "instructor").iterdir())
    for path in (whole / "notebooks").rglob("*.*"):
        assert not re.search(b"BEGIN (SOLUTION|HIDDEN)", path.read_bytes()), path


def test_each_page_is_typeset_fits_a_phone_and_offers_its_notebook(whole, visit):
    for path in sorted(whole.rglob("*.html")):
        page = visit(path)
        found = page.evaluate(
            """async () => {
                await document.fonts.ready;
                await new Promise(requestAnimationFrame);
                const all = (selector) => [...document.querySelectorAll(selector)];
                const cut = all("article *:not(.katex *, input, select)").filter((e) =>
                    e.checkVisibility() && e.scrollWidth > e.clientWidth + 2
                    && getComputedStyle(e).overflowX !== "visible"
                    && !e.nextElementSibling?.matches(".scroll-cue"));
                const bad = ".notranslate.math:not(:has(.katex)), .katex-error, [mathcolor]";
                return {
                    faults: [...cut, ...all(bad)].map((e) => e.outerHTML.slice(0, 200)),
                    width: document.documentElement.scrollWidth,
                    outputs: all(".cell_output").map((e) => e.innerText).join(),
                    links: all(".downloads a[download], #live a").map((a) => a.href).join(" "),
                };
            }"""
        )
        assert (found["faults"], found["width"]) == ([], 390), path
        assert not re.search("[Rr]un this (cell|again)", found["outputs"]), path
        if (ROOT / path.relative_to(whole)).with_suffix(".ipynb").exists():
            assert f"{path.stem}.ipynb " in found["links"], path
            assert "https://mybinder.org/v2/gh/OWNER/REPOSITORY/" in found["links"], path


def ways_to_type(value):
    """A value as it is, as a Spanish reader writes it, rounded, and somewhat wrong."""
    if isinstance(value, str | bool | np.bool_):
        return [str(value), f" The {str(value).upper()}.", "yes", "falls", "Otsu's", "zzz"]
    if not np.isscalar(value):
        each = zip(*map(ways_to_type, value), strict=False)
        return ["; ".join(texts) for texts in each] + [" ".join(map(str, list(value)[::-1]))]
    plain = [repr(float(value)), f"{value:.3g}".replace(".", ","), f"{value:.2g}", f"{value + 1}"]
    return [*plain, f"{100 * value:g}%", f"{100 * value:g}", f"{round(4 * value)}/4", "zzz"]


def test_each_form_says_what_check_says(whole, visit, monkeypatch):
    monkeypatch.setenv("UMBRAL_PROGRESS", "off")
    page, forms = visit(whole / "index.html"), 0
    notebooks = [nbformat.read(ROOT / f"notebooks/{lesson.stem}.ipynb", 4) for lesson in OUTLINE]
    sources = [c.source for notebook in notebooks for c in notebook.cells if c.cell_type == "code"]
    for html in filter(None, map(form_for, sources)):
        form, forms = BeautifulSoup(html, "html.parser").form, forms + 1
        parts = parts_of(find_judge(form["name"]))
        split = json.loads(form["data-rules"])["parts"][0]["fields"] > 1
        values = {
            name: [*np.atleast_1d(j.right).tolist(), *j.wrong]
            if isinstance(j, Choice)
            else [j.expected, *(slip for slip, _ in j.slips)]
            for name, j in parts.items()
        }
        right = {name: ways_to_type(each[0])[0] for name, each in values.items()}
        answers = [
            right | {name: text}
            for name, each in values.items()
            for value in each
            for text in ways_to_type(value)
        ]
        typed = [a[""].split("; ") if split else list(a.values()) for a in answers]
        typed = [boxes for boxes in typed if len(boxes) == len(form.select("label"))]
        said = page.evaluate(
            """([html, answers]) => {
                document.body.innerHTML = html.replaceAll(/<select>.*?<.select>/g, "<input>");
                const form = document.forms[0];
                return answers.map((boxes) => {
                    form.querySelectorAll("input").forEach((box, i) => (box.value = boxes[i]));
                    form.requestSubmit();
                    return form.querySelector("[role=status]").textContent;
                });
            }""",
            [html, typed],
        )
        assert said[0].startswith("✓"), form["name"]
        for boxes, text in zip(typed, said, strict=True):
            verdict = check(form["name"], boxes if len(boxes) > 1 else boxes[0])
            assert text.strip() == repr(verdict), (form["name"], boxes)
    assert forms > 70


def test_a_lesson_can_be_worked_by_touch_in_either_language(otsu, visit):
    page = visit(otsu / f"{OTSU}.html")
    assert page.locator("div.math + .scroll-cue").count() == 0
    page.get_by_role("link", name="Español").tap()
    page.wait_for_url(f"**/es/{OTSU}.html")
    expect(page.locator("html")).to_have_attribute("lang", "es")

    form = page.locator("form[name='otsu.class_means']")
    for box, text in zip(form.locator("input").all(), ["0,4", "5/4", "7"], strict=True):
        box.fill(text)
    form.locator("button").tap()
    hint = parts_of(find_judge("otsu.class_means"))["mean1"].hint
    expect(form.get_by_role("status")).to_contain_text(translations("es").gettext(hint))
    box.fill("3,67")
    form.locator("button").tap()
    expect(form.get_by_role("status")).to_contain_text("✓")

    player = page.locator(".umbral-frames").first
    with page.expect_response("**/*.webp"):
        player.locator("input").tap(position={"x": 8, "y": 20})
    player.locator("img").tap()
    assert page.locator("dialog img").bounding_box()["width"] > 2 * 390
    page.locator("dialog button").tap()
    expect(page.locator("dialog")).to_have_count(0)

    with page.expect_download() as download:
        page.locator(".downloads a[download]").tap()
    notebook = nbformat.read(download.value.path(), 4)
    nbformat.validate(notebook)
    assert notebook.cells[0].source.startswith("# " + page.title().removesuffix(" - umbral"))
    assert '"es"' in notebook.cells[1].source and sum(map(bool, map(pictures, notebook.cells))) > 1
    page.locator(".downloads a").last.tap()
    page.wait_for_url("**/es/slides/otsu.html*")


@pytest.mark.parametrize(("home", "word"), [(".", "variance"), ("es", "varianza")])
def test_search_finds_a_lesson_and_shows_no_tex(home, word, otsu, visit):
    page = visit(otsu / home / f"search.html?q={word}")
    expect(page.locator("#search-results a[href*='02_otsu']").first).to_be_visible(timeout=30_000)
    expect(page.locator("#search-results .context").first).to_be_visible(timeout=30_000)
    assert not TEX.search(page.locator("#search-results").inner_text())
    whole_text = "html => Search.htmlToText(html)"
    assert not TEX.search(page.evaluate(whole_text, (otsu / home / f"{OTSU}.html").read_text()))


def test_a_lab_shows_only_the_pictures_that_may_be_published(shared_data, tmp_path, monkeypatch):
    monkeypatch.setenv("UMBRAL_DATA", str(shared_data / "field"))
    name = "notebooks/labs/lab2_pages.ipynb"
    plan = Plan(["en"], None, 2, False, None)
    page = web_page(name, (ROOT / name).read_text("utf-8"), tmp_path, plan)
    for notebook in page, nbformat.read(tmp_path / name, 4):
        [manuscripts] = [c for c in notebook.cells if "def error_map" in c.source]
        [photograph] = [c for c in notebook.cells if c.source.startswith("book = ")]
        assert not pictures(manuscripts) and "may not publish" in str(manuscripts.outputs)
        assert pictures(photograph)
        assert re.search(r"M\. Zucker.*\[MIT\]", notebook.cells[-1].source)
    assert list(tmp_path.rglob("*.webp"))


def test_a_chart_outlives_the_picture_beside_it():
    figure = show_histogram(np.arange(256, dtype=np.uint8).reshape(16, 16), 100)
    assert any(ax.images for ax in figure.axes)
    lab_pictures.remove_pictures(figure)
    assert not any(ax.images for ax in figure.axes) and any(ax.has_data() for ax in figure.axes)


@pytest.mark.parametrize(
    ("option", "complaint"),
    [("--out", "Choose another folder"), ("--repository", "not an address")],
)
def test_bad_settings_are_refused(option, complaint, tmp_path):
    (tmp_path / "thesis.txt").touch()
    run = subprocess.run([*BUILD, option, tmp_path], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode and complaint in run.stderr and (tmp_path / "thesis.txt").exists()
