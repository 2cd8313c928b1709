"""What only a browser shows: held-back values, typing, drawing, and a notebook opened again."""

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import umbral

expect.set_options(timeout=60_000)

# Each change keeps the kernel busy, as a large picture does.
SLOW = """
import time, ipywidgets
def slow(widget):
    if isinstance(widget, (ipywidgets.Dropdown, ipywidgets.FloatSlider)):
        widget.observe(lambda change: time.sleep(1), "value")
    for child in getattr(widget, "children", ()):
        slow(child)
    return widget
"""


def started(lab, code, name):
    lab.open_new(SLOW + code, name=name)
    lab.run_all()
    return lab.notebook.locator(".umbral-app")


def test_save_waits_for_a_value_typed_with_a_comma_and_a_reopened_notebook_asks_to_be_run(lab):
    code = """import umbral
app = umbral.explore(umbral.samples.load("page"))
app.children[1].children[0].value = "sauvola"
slow(app)"""
    app = started(lab, code, "held.ipynb")
    k = app.locator(".widget-slider", has_text="k").locator(".widget-readout").first
    for typed in ["0,1", "0,3"]:
        k.fill(typed)
        k.press("Enter")
    app.get_by_role("button", name="Save mask").click()
    expect(app).to_contain_text("Saved image_sauvola_mask.png")
    expected = umbral.binarize(umbral.samples.load("page"), "sauvola", k=0.3)
    assert np.array_equal(umbral.read_image(lab.folder / "image_sauvola_mask.png") > 0, expected)

    lab.page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    lab.open("held.ipynb")
    dead = lab.notebook.locator(".jp-OutputArea-output.jupyter-widgets")
    expect(dead).to_have_css("font-size", "0px")
    assert "Run this cell" in dead.evaluate("e => getComputedStyle(e, '::after').content")


@pytest.mark.thorough
def test_the_studio_draws_both_masks_and_saves_the_last_background(lab):
    app = started(lab, "from umbral.teaching.keying import Studio\nslow(Studio())", "studio.ipynb")
    photograph, mouse = app.locator(".umbral-lasso img"), lab.page.mouse
    photograph.scroll_into_view_if_needed()
    scene = umbral.samples.screen_scene(0)
    height, width = scene.alpha.shape

    def draw_around(row, column):
        box = photograph.bounding_box()
        scale = min(box["width"] / width, box["height"] / height)
        for n, (dx, dy) in enumerate([(-8, -8), (8, -8), (8, 8), (-8, 8)]):
            mouse.move(box["x"] + column * scale + dx, box["y"] + row * scale + dy)
            if n == 0:
                mouse.down()
        mouse.up()

    subject, screen = (height * 3 // 4, width // 2), (30, 30)
    assert (scene.alpha[subject], scene.alpha[screen]) == (1, 0)
    draw_around(*subject)
    app.get_by_label("Draw around what to").select_option("keep")
    draw_around(*screen)
    for background in ["white", "black"]:
        app.get_by_label("Background", exact=True).select_option(background)
    app.get_by_role("button", name="Save composite").click()
    expect(app).to_contain_text("Saved astronaut_composite.png")
    saved = np.array(Image.open(lab.folder / "astronaut_composite.png"))
    assert saved[subject].max() == 0 and saved[screen].max() > 50 and saved[30, -30].max() == 0
