"""Translations keep all that is not language, and a stale one is never shown."""

import runpy

import pytest
from lesson_tools import ROOT

from umbral import messages
from umbral.messages import LOCALE, languages
from umbral.translation import pages
from umbral.translation.faithful import differences
from umbral.translation.text import in_code, in_markdown

TOOL = runpy.run_path(ROOT / "tools/translations.py")


def shout(kind, text):
    return text.upper()


def test_the_course_has_three_languages():
    assert languages() == ["en", "es", "pt"]


@pytest.mark.parametrize("language", languages()[1:])
def test_formulas_numbers_code_links_and_placeholders_equal_the_english(language):
    faults = []
    for path in (LOCALE / language).glob("*/*.po"):
        for (kind, english), entry in TOOL["entries"](TOOL["read"](path)).items():
            pairs = [(english, entry.string)]
            if entry.pluralizable:
                pairs = [(english[i > 0], form) for i, form in enumerate(entry.string)]
            found = [fault for pair in pairs for fault in differences(kind, *pair)]
            faults += [(path.name, english, found)] if found and not entry.fuzzy else []
    assert not faults


@pytest.mark.parametrize(
    "wrong",
    [
        "Toma $t = 3$, `k`, 0.5 y [esto](a.md).",
        "Toma $t = 2$, `j`, 0.5 y [esto](a.md).",
        "Toma $t = 2$, `k`, 0,5 y [esto](a.md).",
        "Toma $t = 2$, `k`, 0.5 y [esto](b.md).",
    ],
)
def test_a_changed_fact_is_noticed(wrong):
    english = "Take $t = 2$, `k`, 0.5 and [this](a.md)."
    assert not differences("paragraph", english, "Toma $t = 2$, `k`, 0.5 y [esto](a.md).")
    assert differences("paragraph", english, wrong)
    assert differences(None, "No {name}.", "Falta {nombre}.")


def test_only_what_is_read_is_translated():
    code = 'plt.imshow(x, cmap="gray", label="coins")  # Show it.\ncheck("otsu.mean", "otsu")'
    assert in_code(code, shout) == code.replace("coins", "COINS").replace("Show it", "SHOW IT")
    page = 'Some words.\n\n$$a = bc$$\n\n```python\nx = 1\n\ny = "two words"\n```'
    assert in_markdown(page, shout) == page.replace("Some words", "SOME WORDS").replace(
        "two words", "TWO WORDS"
    )


def test_a_fourth_language_and_a_changed_sentence(tmp_path, monkeypatch):
    tool = TOOL["update"].__globals__
    monkeypatch.setattr(messages, "LOCALE", tmp_path)
    monkeypatch.setitem(tool, "LOCALE", tmp_path)
    monkeypatch.setitem(tool, "MANUALS", ())
    before, after = "The mask is too large.", "The mask is too small."
    wanted = {"pages/x.po": [("paragraph", before)]}
    tool["update"]("fr", wanted)
    catalog = tool["read"](path := tmp_path / "fr/pages/x.po")
    catalog.get(before, "paragraph").string = "Le masque est trop grand."
    tool["write"](path, catalog)
    messages.translations.cache_clear()
    assert pages.markdown_page(before, "x.md", "fr") == "Le masque est trop grand."
    assert not list(tool["lacking"]("fr", wanted))

    wanted = {"pages/x.po": [("paragraph", after)]}
    for _ in range(2):  # Before the catalog is updated, and afterwards.
        assert pages.markdown_page(after, "x.md", "fr") == after
        assert list(tool["lacking"]("fr", wanted)) == [("pages/x.po", ("paragraph", after))]
        tool["update"]("fr", wanted)
    assert tool["read"](path).get(after, "paragraph").fuzzy and "trop grand" in path.read_text()
