"""Lesson 16's widget, with a student's own files."""

import weakref
from pathlib import Path

import numpy as np
import pytest
from widget_tools import control, descendants, png, text, upload

import umbral
from umbral.teaching.widgets import studio as keying

PHOTOGRAPH = umbral.samples.screen_scene(4).image[::2, ::2]


@pytest.fixture
def studio(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return keying.Studio()


def test_a_photograph_goes_onto_a_background_and_no_file_is_replaced(studio):
    beach = umbral.samples.load("coffee", color=True)
    Path("me_composite.png").write_text("earlier work")
    upload(studio, "me.png", png(PHOTOGRAPH), "Upload a photograph")
    upload(studio, "beach.png", png(beach), "Upload a background")
    control(studio, "Save composite").click()
    control(studio, "Save cutout").click()

    assert Path("me_composite.png").read_text() == "earlier work"
    (saved,) = Path().glob("me_composite?*.png")
    matte = umbral.chroma_key(PHOTOGRAPH)
    for file, behind in [(saved, beach), ("me_cutout.png", 1.0)]:
        expected = 255 * umbral.composite(matte, behind)
        assert (
            np.abs(umbral.read_image(file, color=True) - expected).max() < 1.5
        )  # Three roundings.


def test_a_bad_upload_gets_a_message_and_the_next_one_works(studio):
    upload(studio, "<b>notes.png", b"not a picture", "Upload a photograph")
    assert "&lt;b&gt;notes.png" in text(studio) and "<b>" not in text(studio)
    upload(studio, "gray.png", png(PHOTOGRAPH[..., 0]), "Upload a photograph")
    assert "is gray" in text(studio) and control(studio, "Save cutout").disabled
    upload(studio, "me.png", png(PHOTOGRAPH), "Upload a photograph")
    assert "is gray" not in text(studio) and studio.cutout.shape[:2] == PHOTOGRAPH.shape[:2]


def test_too_large_an_upload_is_reduced_and_says_so(studio, monkeypatch):
    monkeypatch.setattr(keying, "MOST_PIXELS", 10_000)
    upload(studio, "me.png", png(PHOTOGRAPH), "Upload a photograph")
    assert 9_000 < studio.cutout[..., 3].size <= 10_000 and "me.png was reduced" in text(studio)


def test_a_closed_studio_frees_its_pictures(studio):
    upload(studio, "me.png", png(PHOTOGRAPH), "Upload a photograph")
    parts, cutout = list(descendants(studio)), weakref.ref(studio.cutout)
    studio.close()
    assert cutout() is None and not any(part.comm for part in parts)
