"""The decks in Chromium, opened as files with the network off.

To check every deck of a translation, set SLIDES_LANGUAGE=es, and run with ``-k fits``.
"""

import os

import pypdfium2
import pytest
from playwright.sync_api import expect

from umbral.messages import VARIABLE, languages
from umbral.slides.build import DECKS, build
from umbral.slides.deck import SHARPNESS
from umbral.slides.projector import DPI, SMALLEST

pytestmark = pytest.mark.thorough
# In pixels of a slide that is 720 high. An index in a formula counts as a label.
LEAST = {"text": 20, "label": 15, "drawn": SMALLEST * DPI / 72, "sharpness": SHARPNESS}
FAULTS = """async least => {
    const faults = [];
    await Promise.all([...document.images].map(image => image.decode()));
    for (const [i, slide] of Reveal.getSlides().entries()) {
        Reveal.slide(i, 0, 99);
        slide.getBoundingClientRect();
        await document.fonts.ready;
        const fault = what => faults.push(`${i + 1}: ${what}`);
        const body = slide.querySelector(".body").getBoundingClientRect();
        const sheet = slide.querySelector(".sheet");
        for (const part of sheet.querySelectorAll("h1, h2, .body *:not(.katex *), .katex .base")) {
            const box = part.getBoundingClientRect(), top = part.matches("h1, h2") ? 0 : body.top;
            if (box.width && (box.left < 30 || box.right > 1250 || box.top < top - 2
                    || box.bottom > 690 || part.scrollWidth > 1220)) fault("overflows");
        }
        for (const part of sheet.querySelectorAll("*:not(.katex-mathml *)")) {
            const texts = [...part.childNodes].filter(node => node.nodeType == Node.TEXT_NODE);
            const own = texts.some(text => /[^\\s\\u200b]/.test(text.data));
            const size = parseFloat(getComputedStyle(part).fontSize);
            if (own && size < least[part.closest(".katex") ? "label" : "text"]) fault("small type");
        }
        for (const image of sheet.querySelectorAll("img")) {
            const {width, height} = image.getBoundingClientRect();
            const scale = Math.min(width / image.naturalWidth, height / image.naturalHeight);
            const size = least.drawn * scale * (image.matches(".figure") ? least.sharpness : 1);
            if (size < least.label) fault("small labels");
            if (!image.alt) fault("no description");
        }
        if (slide.querySelector(".katex-error, [style*='#cc0000']")) fault("bad formula");
    }
    return [...new Set(faults)];
}"""


@pytest.fixture(scope="module")
def decks(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("slides") / "a memory stick #1"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(VARIABLE, os.environ.get("SLIDES_LANGUAGE", "en"))
        build(folder, most_frames=1)
    return folder


@pytest.fixture
def visit(browser):
    """Open a file. A script's error, or a request that fails, fails the test."""
    context = browser.new_context(
        viewport={"width": 1280, "height": 720}, offline=True, has_touch=True
    )
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on("requestfailed", lambda request: faults.append(request.url))

    def visit(file, ending=""):
        page.goto(file.as_uri() + ending)
        page.wait_for_function("Reveal.isReady()")
        return page

    yield visit
    context.close()
    assert faults == []


@pytest.mark.parametrize("lesson", DECKS, ids=lambda lesson: lesson.name)
def test_everything_fits_and_can_be_read(decks, visit, lesson):
    assert visit(decks / f"{lesson.name}.html").evaluate(FAULTS, LEAST) == []


@pytest.mark.parametrize("language", languages()[1:])
def test_the_translated_otsu_deck_can_be_read(visit, tmp_path, monkeypatch, language):
    monkeypatch.setenv(VARIABLE, language)
    build(tmp_path, [DECKS[1]], most_frames=1)
    page = visit(tmp_path / "otsu.html")
    assert page.evaluate("document.documentElement.lang") == language
    assert page.evaluate(FAULTS, LEAST) == []


def test_bad_slides_are_found(visit, tmp_path):
    slides = [
        "Line\n\n" * 14,
        "$$" + "x + " * 30 + "y$$",
        '<span style="font-size: 12px">Small</span>',
        "`figure: panels = {`\n\n" + "Line\n\n" * 10,
        r"$\frac{1$",
    ]
    (tmp_path / "source").mkdir()
    (tmp_path / "source/otsu.md").write_text("".join(f"## Bad\n\n{s}\n\n" for s in slides))
    build(tmp_path, [DECKS[1]])
    assert visit(tmp_path / "otsu.html").evaluate(FAULTS, LEAST) == [
        "1: overflows",
        "2: overflows",
        "3: small type",
        "4: small labels",
        "5: bad formula",
    ]


def test_a_lecturer_clicks_through_otsu(decks, visit):
    page = visit(decks / "otsu.html")
    slide = page.locator("section.present")
    for _ in range(page.evaluate("Reveal.getTotalSlides()") - 1):
        title = slide.locator("h1, h2").inner_text()
        for control in slide.locator("input").all():
            before = slide.locator("img").get_attribute("src")
            control.tap(position={"x": control.bounding_box()["width"] - 5, "y": 20})
            expect(slide.locator("img")).not_to_have_attribute("src", before)
            slide.locator("img").evaluate("image => image.decode()")
            expect(control).not_to_be_focused()
        for step in slide.locator(".fragment").all():
            expect(step).to_be_hidden()
            page.keyboard.press("PageDown")
            expect(step).to_be_visible()
        page.keyboard.press("PageDown")
        expect(slide.locator("h1, h2")).not_to_have_text(title)
    expect(slide).to_contain_text("Recap")


def test_the_speaker_sees_notes_and_timings(decks, visit):
    page = visit(decks / "otsu.html", "#/2")
    with page.expect_popup() as popup:
        page.keyboard.press("s")
    notes = popup.value.locator(".speaker-controls-notes")
    expect(notes).to_contain_text("From minute 1 to minute 4.", timeout=30_000)


def test_a_deck_prints_one_slide_to_a_page(decks, visit):
    page = visit(decks / "otsu.html", "?print-pdf")
    page.wait_for_selector(".pdf-page")
    pdf = pypdfium2.PdfDocument(page.pdf(prefer_css_page_size=True))
    assert len(pdf) == page.locator("section").count()
    assert "smallest mean squared error" in pdf[1].get_textpage().get_text_bounded()
