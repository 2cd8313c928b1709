"""Lesson 00 in a real browser: upload a large photograph, change the method, move a slider."""

import numpy as np
from PIL import Image
from playwright.sync_api import expect

import umbral

expect.set_options(timeout=90_000)


def test_a_student_thresholds_their_own_photograph(lab, tmp_path):
    page = np.kron(umbral.samples.load("page"), np.ones((12, 10)))
    noisy = page[..., None] + np.random.default_rng(0).normal(0, 12, (*page.shape, 3))
    photo = tmp_path / "my page.jpg"
    Image.fromarray(noisy.clip(0, 255).astype(np.uint8)).save(photo, quality=99, subsampling=0)
    assert photo.stat().st_size > 10 * 2**20

    lab.open("00_start_here.ipynb")
    lab.run_all()
    app = lab.notebook.locator(".jp-OutputArea-output > .widget-vbox").first
    code, result = app.locator("code"), app.locator("img.widget-image").nth(2)
    expect(code).to_contain_text("coins")
    assert app.bounding_box()["height"] < 560  # What JupyterLab leaves of a 768-pixel screen.

    def next_result(earlier):
        expect(result).not_to_have_attribute("src", earlier)
        return result.get_attribute("src"), result.screenshot()

    source = result.get_attribute("src")
    with lab.page.expect_file_chooser() as chooser:
        app.locator("button.widget-upload").click()
    chooser.value.set_files(photo)
    expect(code).to_contain_text("uploads/my page.jpg")
    source, with_otsu = next_result(source)

    app.get_by_label("Method").select_option("Local: Sauvola")
    expect(code).to_contain_text("window=15")
    source, with_sauvola = next_result(source)

    handle = app.locator(".noUi-handle").first
    handle.hover()
    lab.page.mouse.down()
    lab.page.mouse.move(handle.bounding_box()["x"] + 400, handle.bounding_box()["y"], steps=40)
    lab.page.mouse.up()
    expect(code).to_contain_text("window=151")
    _, with_wide_window = next_result(source)
    assert len({with_otsu, with_sauvola, with_wide_window}) == 3

    app.get_by_role("button", name="Save mask").click()
    expect(app).to_contain_text("Saved my page_sauvola_mask.png")
    saved = umbral.read_image(lab.folder / "my page_sauvola_mask.png") > 0
    assert np.array_equal(saved, umbral.binarize_sauvola(umbral.read_image(photo), window=151))
