"""The explorer in a real browser, by mouse and by keyboard, from an upload to a saved mask."""

import base64
import io
import re

import numpy as np
import pytest
import tifffile
from PIL import Image
from playwright.sync_api import expect
from skimage.filters import threshold_otsu

import umbral

expect.set_options(timeout=90_000)

BYTES = """async picture => {
    const bytes = new Uint8Array(await (await fetch(picture.src)).arrayBuffer());
    return btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(""));
}"""


def explorer(lab, *cells):
    lab.open_new(*cells or ["import umbral; umbral.explore()"])
    lab.run_all()
    app = lab.notebook.locator(".umbral-explorer").first
    expect(app.locator("code")).to_contain_text("mask = ")
    return app


def upload(app, path):
    with app.page.expect_file_chooser() as chooser:
        app.get_by_role("button", name="Upload a picture").click()
    chooser.value.set_files(path)
    expect(app.locator("code")).to_contain_text(f"uploads/{path.name}")


def saved(lab, app, name):
    app.get_by_role("button", name="Save mask").press("Enter")
    expect(app).to_contain_text(f"Saved {name}")
    return np.array(Image.open(lab.folder / name)) > 0


def shown(app, pane="result"):
    data = base64.b64decode(app.locator(f".umbral-{pane} img").evaluate(BYTES))
    return np.array(Image.open(io.BytesIO(data)))


def eventually(app, holds):
    for _ in range(300):
        if holds():
            return
        app.page.wait_for_timeout(200)
    assert holds()


def test_a_student_thresholds_their_own_photograph(lab, tmp_path):
    page = np.kron(umbral.samples.load("page"), np.ones((10, 8)))
    noisy = page[..., None] + np.random.default_rng(0).normal(0, 12, (*page.shape, 3))
    photo = tmp_path / "my page.jpg"
    Image.fromarray(noisy.clip(0, 255).astype(np.uint8)).save(photo, quality=100, subsampling=0)
    assert photo.stat().st_size > 10 * 2**20

    app, mouse = explorer(lab), lab.page.mouse
    code, result = app.locator("code"), app.locator(".umbral-result img")
    upload(app, photo)
    app.get_by_label("Method").select_option("Local: Sauvola")
    expect(code).to_contain_text("window=15")
    assert result.bounding_box()["width"] > 0.7 * app.bounding_box()["width"]

    handle = app.locator(".noUi-handle").first
    handle.hover()
    mouse.down()
    mouse.move(handle.bounding_box()["x"] + 400, handle.bounding_box()["y"], steps=10)
    mouse.up()
    expect(code).to_contain_text("window=151")
    mask = umbral.binarize_sauvola(umbral.read_image(photo), window=151)

    def corner_is_at(left, top):
        seen = shown(app) == 0
        return np.array_equal(seen, mask[top:, left:][: len(seen), : seen.shape[1]])

    result.dblclick(position={"x": 0, "y": 0})
    expect(app.get_by_label("Zoom")).to_have_value("100%")
    x, y = (result.bounding_box()[key] for key in "xy")
    for across, down, corner in [(100, 100, (0, 0)), (-150, -80, (150, 80))]:
        mouse.move(x + 200, y + 100)
        mouse.down()
        mouse.move(x + 200 + across, y + 100 + down, steps=3)
        mouse.up()
        eventually(app, lambda corner=corner: corner_is_at(*corner))
    assert result.bounding_box()["width"] == shown(app).shape[1] + 2  # With its border.
    assert np.array_equal(saved(lab, app, "my page_sauvola_mask.png"), mask)


@pytest.mark.thorough
def test_a_photographed_book_and_a_microscopes_file(lab, shared_data):
    app, field = explorer(lab), shared_data / "field"
    upload(app, field / "phone/cookbook.jpg")
    app.get_by_label("Method").select_option("Local: Sauvola")
    expected = umbral.binarize_sauvola(umbral.read_image(field / "phone/cookbook.jpg"))
    assert np.array_equal(saved(lab, app, "cookbook_sauvola_mask.png"), expected)
    expect(app.locator(".umbral-status")).to_be_in_viewport()

    path = field / "microscopy/xy_16bit_calibrated__nuclei_various_shapes.tif"
    upload(app, path)
    app.get_by_label("Method").select_option("Clustering: Otsu")
    app.get_by_label("Objects are").select_option("bright")
    name = f"{path.stem}_otsu_mask.png"
    nuclei = tifffile.imread(path)
    assert np.array_equal(saved(lab, app, name), nuclei > threshold_otsu(nuclei))
    with Image.open(lab.folder / name) as mask:
        assert mask.info["dpi"] == pytest.approx((127_000, 127_000))  # 0.2 µm a pixel.

    path = field / "microscopy/xyc_16bit__membranes_nuclei_hot_pixel.tif"
    upload(app, path)
    app.get_by_label("Channel").select_option("1")
    app.get_by_label("Objects are").select_option("bright")
    expect(app.locator(".umbral-warnings")).to_contain_text("hot")
    app.get_by_label("Stretch levels").check()
    expect(app.locator(".umbral-warnings")).to_have_text("")
    nuclei = tifffile.imread(path)[1]
    expected = umbral.binarize(nuclei.clip(max=nuclei[nuclei < 1000].max()), objects="bright")
    assert (
        umbral.score(saved(lab, app, f"{path.stem}_channel1_otsu_mask.png"), expected).error < 0.01
    )

    path = field / "microscopy/xyz_8bit__nuclei_autothresh.tif"
    upload(app, path)
    app.get_by_label("Objects are").select_option("bright")
    app.locator(".noUi-handle").first.press("End")
    expect(app.locator("code")).to_contain_text("page=36")
    expected = umbral.binarize(tifffile.imread(path)[36], objects="bright")
    assert np.array_equal(saved(lab, app, f"{path.stem}_slice36_otsu_mask.png"), expected)


@pytest.mark.thorough
def test_the_keyboard_alone_is_enough(lab):
    app, keys = (
        explorer(lab, "import umbral; umbral.explore()", "'another cell'"),
        lab.page.keyboard,
    )
    code, zoom = app.locator("code"), app.get_by_label("Zoom")

    def tab_to(target):
        for _ in range(20):
            keys.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return
        pytest.fail(f"Tab never reached {target}")

    app.get_by_label("Picture", exact=True).focus()
    tab_to(app.get_by_label("Method"))
    keys.press("ArrowDown")
    expect(code).to_contain_text("ridler")
    keys.press("Home")
    expect(code).to_have_text(re.compile(r"> 107$"))
    tab_to(app.locator(".noUi-handle").first)
    keys.press("ArrowUp")
    expect(code).to_have_text(re.compile(r"> 108$"))
    expect(app.get_by_role("slider", name="t", exact=True)).to_be_focused()
    tab_to(app.locator(".umbral-result img"))
    for key, percent in [("+", "200%"), ("+", "400%"), ("1", "100%"), ("0", "whole picture")]:
        keys.press(key)
        expect(zoom).to_have_value(percent)
    keys.press("+")
    expect(zoom).to_have_value("200%")
    before = shown(app, "input")
    keys.press("ArrowDown")
    eventually(app, lambda: not np.array_equal(shown(app, "input"), before))
    assert lab.notebook.locator(".jp-CodeCell").count() == 2  # JupyterLab's "1" makes a heading.
    assert np.array_equal(
        saved(lab, app, "coins_manual_mask.png"), umbral.samples.load("coins") > 108
    )


@pytest.mark.thorough
def test_a_cell_that_is_edited_and_run_again_frees_its_explorer(lab):
    count = "from umbral.teaching.widgets import closing; print(len(closing._OPEN), 'open')"
    explorer(lab, "import umbral; umbral.explore()", "umbral.explore()", count)
    for n in range(2):
        cell = "jupyterapp.shell.currentWidget.model.cells.get(1).sharedModel"
        lab.page.evaluate(f"{cell}.setSource('umbral.explore()  # {n}')")
        lab.run_all()
    expect(lab.notebook).to_contain_text("2 open")
    expect(lab.notebook.locator(".umbral-result img:visible")).to_have_count(2)


@pytest.mark.thorough
def test_a_narrow_window_in_the_dark_theme(lab):
    app = explorer(lab)
    app.get_by_label("Method").select_option("Local: Yasuda")
    lab.page.evaluate(
        "jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})"
    )
    lab.page.evaluate("jupyterapp.shell.collapseLeft()")
    lab.page.set_viewport_size({"width": 420, "height": 900})
    try:
        eventually(app, lambda: 250 < shown(app).shape[1] < 420)
        assert app.evaluate("app => app.scrollWidth <= app.clientWidth")
        expect(app.locator(".umbral-histogram img")).to_have_css("filter", re.compile("invert"))
        expect(app.locator(".umbral-result .widget-html").first).to_have_css(
            "color", "rgb(255, 255, 255)"
        )
    finally:
        lab.page.set_viewport_size({"width": 1366, "height": 768})
        lab.page.evaluate(
            "jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Light'})"
        )
