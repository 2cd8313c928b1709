"""The explorer, driven through its controls as a browser would drive it."""

import io
import unicodedata
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from made_files import encoded, tiff
from PIL import Image
from widget_tools import control, descendants, panels, png, reproduced, text, upload

import umbral
from umbral.files.read import read_picture
from umbral.teaching.widgets import upload as uploading

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
PAGE = umbral.samples.load("page")[:60, :90]


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")
@pytest.mark.parametrize("name", ["manual", *umbral.METHODS])
def test_every_control_at_both_ends_gives_a_reproducible_mask_or_a_reason(name):
    app = umbral.explore(PAGE)
    control(app, "Method").value = name
    parameters = ["t"] if name == "manual" else list(umbral.METHODS[name].parameters)
    sliders = [w for w in descendants(app.children[1]) if hasattr(w, "readout")]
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


@pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")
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
        np.where(PAGE > 130, -np.inf, PAGE / np.float32(7)),
    ],
    ids=["fractions", "12-bit", "negative", "bool", "color", "nan", "masked", "flat", "infinite"],
)
def test_any_array_gives_a_mask_or_a_reason(image):
    app = umbral.explore(image)
    for name in ["manual", "otsu", "niblack"]:
        control(app, "Method").value = name
        assert (app.mask is None) == bool(panels(app)[2].message.value)
        assert app.mask is None or np.array_equal(reproduced(app, image), app.mask)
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


def test_a_large_picture_is_shown_at_the_screens_size_and_saved_whole():
    image = np.tile(PAGE, (30, 30))
    app = umbral.explore(image)
    said = []
    status = next(part for part in app.children if "umbral-status" in part._dom_classes)
    status.observe(lambda change: said.append(change["new"]), "value")
    control(app, "Method").value = "sauvola"
    assert "Working" in said[0] and said[-1] == ""
    assert max(Image.open(io.BytesIO(panels(app)[2].picture.value)).size) == 640
    Path("image_sauvola_mask.png").write_text("earlier work")
    control(app, "Save mask").click()
    assert Path("image_sauvola_mask.png").read_text() == "earlier work"
    saved = umbral.read_image("image_sauvola_mask-2.png") > 0
    assert np.array_equal(saved, umbral.binarize_sauvola(image))


STACK = np.stack([np.roll(PAGE, 7 * n, axis=1) for n in range(10)]).reshape(5, 2, 60, 90)


@pytest.mark.filterwarnings("ignore:Read the first")
@pytest.mark.parametrize("form", ["imagej", "upload", "bytes", "ZCYX", "ZYXC"])
def test_the_slice_and_the_channel(form):
    data = tiff(STACK, imagej=True)
    Path("stack.tif").write_bytes(data)
    arrays = {"ZCYX": STACK, "ZYXC": np.moveaxis(STACK, 1, 3)}
    source = (arrays | {"imagej": "stack.tif", "upload": None, "bytes": data})[form]
    app = umbral.explore(source)
    if form == "upload":
        upload(app, "stack.tif", data)
    control(app, "Method").value = "sauvola"
    control(app, "window").value = 25
    for z, c in [(0, 0), (3, 0), (3, 1), (4, 1)]:
        control(app, "Slice").value, control(app, "Channel").value = z, c
        assert np.array_equal(app.mask, umbral.binarize_sauvola(STACK[z, c], window=25))
        assert np.array_equal(app.mask, reproduced(app, source))
    control(app, "Save mask").click()
    assert len(list(Path().glob("*_slice4_channel1_sauvola_mask.png"))) == 1


def test_one_color_of_a_photograph():
    rgb = np.dstack([PAGE, ~PAGE, PAGE[::-1]])
    for source in (rgb, png(rgb)):
        app = umbral.explore(source)
        for index, plane in [(2, ~PAGE), (0, umbral.to_gray(rgb))]:
            control(app, "Channel").index = index
            assert np.array_equal(app.mask, umbral.binarize(plane))
            assert np.array_equal(app.mask, reproduced(app, source))


def test_a_files_warning_stays_until_its_remedy_is_taken():
    app = umbral.explore(png(np.dstack([PAGE] * 3 + [PAGE[::-1] // 2])))
    control(app, "Method").value = "li"
    assert "looks like data" in text(app)
    control(app, "Channel").index = 1
    assert "looks like data" not in text(app)


@pytest.mark.parametrize("method", ["otsu", "sauvola"])
def test_stretching_cures_a_hot_pixel_and_a_dim_picture(method):
    y, x = np.indices((80, 80))
    spots = np.hypot(y % 20 - 10, x % 20 - 10) < 4
    image = np.random.default_rng(0).normal(100 + 300 * spots, 8).astype(np.uint16)
    image[0, 0] = 65535
    app = umbral.explore(image)
    control(app, "Objects are").value, control(app, "Method").value = "bright", method
    assert "outlier" in text(app) and "tick “Stretch levels”" in text(app)
    control(app, "Stretch levels").value = True
    assert "outlier" not in text(app)
    assert umbral.score(app.mask, spots).f_measure > 0.95
    assert np.array_equal(app.mask, reproduced(app, image))


def test_hysteresis_slides_over_each_pictures_own_levels():
    app = umbral.explore()
    control(app, "Method").value = "hysteresis"
    assert "weak=None, strong=None" in app.code
    upload(app, "deep.tif", tiff(PAGE * np.uint16(16)))
    control(app, "weak").index = len(control(app, "weak").options) - 20
    assert control(app, "weak").value > 1000
    assert np.array_equal(app.mask, reproduced(app))


def test_the_manual_slider_starts_where_the_last_method_left_off():
    app = umbral.explore(PAGE)
    control(app, "Method").value = "manual"
    assert np.array_equal(app.mask, umbral.binarize(PAGE))


@pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")
def test_the_manual_slider_reaches_every_level_beside_a_hot_pixel():
    app = umbral.explore(np.uint16([[3, 9, 20, 60000]]))
    control(app, "Method").value = "manual"
    control(app, "t").value = 9
    assert app.mask.tolist() == [[True, True, False, False]]


@pytest.mark.parametrize("kind", ["PNG", "TIFF", "JPEG"])
def test_a_scans_resolution_reaches_its_mask(kind):
    app = umbral.explore()
    upload(app, "scan.img", encoded(PAGE, kind, dpi=(600, 300)))
    control(app, "Save mask").click()
    assert read_picture("scan_otsu_mask.png").dpi == (600, 300)


def test_the_kernel_enforces_the_upload_limit_too(monkeypatch):
    monkeypatch.setattr(uploading, "UPLOAD_LIMIT_MB", 1)
    app = umbral.explore()
    upload(app, "<b>big.png", png(PAGE).ljust(2**20 + 1))
    assert "&lt;b&gt;big.png was not opened: it has 2 MB, and the limit is 1 MB" in text(app)
    assert "coins" in app.code and not Path("uploads").exists()
    control(app, "Picture").value = "page"
    assert "big.png" not in text(app)
    upload(app, "just.png", png(PAGE).ljust(2**20))
    assert "big.png" not in text(app) and "just.png" in app.code


def test_the_manual_slider_forgets_levels_that_stretching_has_changed():
    app = umbral.explore(PAGE * np.uint16(200))
    control(app, "Method").value = "bernsen"
    control(app, "Stretch levels").value = True
    control(app, "Method").value = "manual"
    assert (control(app, "t").min, control(app, "t").max) == (0, 1) and 0 < app.mask.mean() < 1


@pytest.mark.parametrize("method", ["sauvola", "li"])
def test_negative_values_get_a_remedy_that_is_on_screen(method):
    app = umbral.explore(PAGE - 200.0)
    control(app, "Method").value = method
    assert app.mask is None and "tick “Stretch levels”" in text(app)
    control(app, "Stretch levels").value = True
    assert app.mask.any() and "tick" not in text(app)


def test_stretching_leaves_no_advice_that_cannot_be_followed(shared_data):
    path = shared_data / "field/microscopy/xyc_16bit__membranes_nuclei_hot_pixel.tif"
    app = umbral.explore(path)
    control(app, "Channel").value, control(app, "Objects are").value = 1, "bright"
    control(app, "Stretch levels").value = True
    control(app, "Method").value = "ramesh"
    nuclei = umbral.read_image(path, channel=1)
    t = umbral.threshold_ramesh(umbral.Histogram(np.bincount(nuclei[nuclei < 1000])))
    assert (
        "pass bins" not in text(app)
        and (nuclei > t + 3).sum() < app.mask.sum() < (nuclei > t - 3).sum()
    )
    assert np.array_equal(app.mask, reproduced(app))


def test_the_empty_part_of_a_mosaic_can_be_left_out():
    y, x = np.indices((120, 120))
    spots = (np.hypot(y % 20 - 10, x % 20 - 10) < 6) & (x >= 40)
    image = (np.random.default_rng(0).normal(220 - 60 * spots, 5) * (x >= 40)).astype(np.uint8)
    app = umbral.explore(image)
    assert "tick “Leave out the empty area”" in text(app)
    control(app, "Leave out the empty area").value = True
    assert np.array_equal(app.mask, spots) and np.array_equal(reproduced(app, image), spots)


@pytest.mark.parametrize("name", ["canción año", "हिन्दी"])
def test_a_saved_mask_keeps_its_name_and_says_where_it_is(name, tmp_path, monkeypatch):
    app = umbral.explore()
    upload(app, unicodedata.normalize("NFD", f"{name}.png"), png(PAGE))
    monkeypatch.chdir("uploads")
    control(app, "Save mask").click()
    assert Path(f"{name}_otsu_mask.png").exists()
    assert f"Saved {name}_otsu_mask.png in {tmp_path / 'uploads'}." in text(app)
