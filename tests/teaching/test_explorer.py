"""The explorer, driven through its controls as a browser would drive it."""

import io
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from widget_tools import control, descendants, panels, png, text, upload

import umbral

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
PAGE = umbral.samples.load("page")[:60, :90]


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def reproduced(app, image=None):
    namespace = {"umbral": umbral, "image": image}
    exec(app.code, namespace)
    return namespace["mask"]


@pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")
@pytest.mark.parametrize("name", ["manual", *umbral.METHODS])
def test_every_control_at_both_ends_gives_a_reproducible_mask_or_a_reason(name):
    app = umbral.explore(PAGE)
    control(app, "Method").value = name
    parameters = ["t"] if name == "manual" else list(umbral.METHODS[name].parameters)
    sliders = [w for w in descendants(app) if hasattr(w, "readout")]
    assert {w.description for w in sliders} <= set(parameters)
    for knob in [control(app, label) for label in ["Objects are", *parameters]]:
        trait = "index" if hasattr(knob, "options") else "value"
        ends = [0, len(knob.options) - 1] if trait == "index" else [knob.min, knob.max]
        for value in [*ends, getattr(knob, trait)]:
            setattr(knob, trait, value)
            if app.mask is None:
                with pytest.raises(ValueError):
                    reproduced(app, PAGE)
                assert panels(app)[2].message.value
            else:
                assert np.array_equal(app.mask, reproduced(app, PAGE))


@pytest.mark.parametrize(
    "image",
    [
        PAGE / 255,
        PAGE.astype(np.uint16) * 13,
        PAGE * 1e-9 - 5e-8,
        PAGE > 100,
        np.dstack([PAGE] * 3),
        np.where(PAGE > 130, np.nan, PAGE),
        np.ma.masked_greater(PAGE, 130),
        np.full((5, 5), 0.7),
    ],
    ids=["fractions", "12-bit", "negative", "bool", "color", "nan", "masked", "flat"],
)
def test_any_array_gives_a_mask_or_a_reason(image):
    app = umbral.explore(image)
    for name in ["manual", "otsu", "niblack"]:
        control(app, "Method").value = name
        assert (app.mask is None) == bool(panels(app)[2].message.value)
        assert name != "manual" or 0 < app.mask.sum() <= app.mask.size
        ElementTree.fromstring(panels(app)[1].picture.value)


def test_samples_bring_their_own_kind_of_object():
    app = umbral.explore()
    assert control(app, "Objects are").value == "bright"
    control(app, "Picture").value = "page"
    assert control(app, "Objects are").value == "dark"
    assert np.array_equal(app.mask, umbral.samples.load("page") <= 157)


def test_an_upload_is_reproducible_whatever_its_name():
    app = umbral.explore()
    upload(app, '../<b>"año" $1$.png', png(PAGE))
    assert np.array_equal(reproduced(app), umbral.binarize(PAGE))
    assert [p.parent.name for p in Path().rglob("*.png")] == ["uploads"]
    control(app, "Picture").value = "camera"
    control(app, "Picture").index = 0
    assert app.mask.shape == PAGE.shape


def test_uploads_of_one_name_do_not_replace_each_other():
    app = umbral.explore()
    for image in [PAGE, PAGE.T, PAGE]:
        upload(app, "scan.png", png(image))
        assert reproduced(app).shape == image.shape
    assert sorted(p.name for p in Path("uploads").iterdir()) == ["scan-2.png", "scan.png"]


def test_a_bad_file_is_named_as_text_and_changes_nothing():
    app = umbral.explore()
    before = app.mask
    upload(app, "<img src=x>.png", b"not a picture")
    assert "&lt;img src=x&gt;.png" in text(app) and "<img" not in text(app)
    assert app.mask is before and not Path("uploads").exists()


def test_no_answer_shows_the_reason_and_cannot_be_saved():
    app = umbral.explore(np.array([[1, 2, 2, 3, 3, 3, 4, 4, 5]], np.uint8))
    control(app, "Method").value = "prewitt_minimum"
    assert "two peaks" in text(app) and control(app, "Save mask").disabled
    control(app, "Method").value = "otsu"
    assert "two peaks" not in text(app) and not control(app, "Save mask").disabled


def test_a_large_picture_is_previewed_small_and_saved_whole():
    image = np.tile(PAGE, (30, 30))
    app = umbral.explore(image)
    said = []
    app.children[-1].observe(lambda change: said.append(change["new"]), "value")
    control(app, "Method").value = "sauvola"
    assert "Working" in said[0] and said[-1] == ""
    assert max(Image.open(io.BytesIO(panels(app)[2].picture.value)).size) <= 640
    Path("image_sauvola_mask.png").write_text("earlier work")
    control(app, "Save mask").click()
    assert Path("image_sauvola_mask.png").read_text() == "earlier work"
    saved = umbral.read_image("image_sauvola_mask-2.png") > 0
    assert np.array_equal(saved, umbral.binarize_sauvola(image))
