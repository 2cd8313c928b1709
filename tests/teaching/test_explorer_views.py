"""What the explorer shows is the real mask, at the place that it says; and it lets go of it."""

import asyncio
import gc
import io
import json
import tracemalloc
import weakref
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import ipywidgets as ui
import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell
from made_files import encoded
from PIL import Image
from widget_tools import control, descendants, panels, png, text, upload

import umbral
from umbral.teaching.explorer.truth import read_truth

PAGE = np.tile(umbral.samples.load("page"), (6, 4))  # 1536 × 1146
SMALL = PAGE[:100, :160]
BLUE, VERMILION, GRAY = (0, 114, 178), (213, 94, 0), (154, 154, 154)


def shown(app, panel=2):
    return np.array(Image.open(io.BytesIO(panels(app)[panel].picture.value)))


def tell(app, act, x=0.5, y=0.5, **more):
    """Send what viewer.js would."""
    message = {"width": 600, "input": 600, "tallest": 860, "density": 1, "gesture": 1}
    mailbox = next(w for w in descendants(app) if isinstance(w, ui.Text))
    mailbox.value = json.dumps(message | {"act": act, "x": x, "y": y} | more)


def test_zoom_shows_true_pixels_of_the_input_and_of_the_whole_pictures_mask():
    app = umbral.explore(PAGE)
    control(app, "Method").value = "sauvola"
    control(app, "Input as large").value = True
    tell(app, "resize")
    assert shown(app).shape[1] == 600

    def assert_corner_at(left, top):
        height, width = shown(app).shape
        part = slice(top, top + height), slice(left, left + width)
        assert np.array_equal(shown(app) == 0, app.mask[part])
        assert np.array_equal(shown(app, 0), PAGE[part])

    tell(app, "true", 0, 0)
    assert control(app, "Zoom").value == 1
    assert_corner_at(0, 0)
    for share, left in [(0.25, 150), (0.5, 300), (9, 936)]:  # One drag, reported as it grows.
        tell(app, "move", share, 0)
        assert_corner_at(left, 0)
    assert control(app, "Across").value == 100
    control(app, "Across").value, control(app, "Down").value = 50, 100
    assert_corner_at(468, 1146 - len(shown(app)))
    tell(app, "fit")
    assert control(app, "Across").layout.display == "none"


def test_a_line_one_pixel_wide_survives_shrinking():
    for column in range(700, 704):
        image = np.full((50, 2500), 200, np.uint8)
        image[:, column] = 0
        assert shown(umbral.explore(image)).min() < 235


def test_outline_and_tint_lie_on_the_object():
    image = np.full((40, 40), 200, np.uint8)
    image[10:30, 5:20] = 50
    app = umbral.explore(image)
    control(app, "Zoom").value, control(app, "Show").value = 1, "outline"
    edge = image == 50
    edge[11:29, 6:19] = False
    assert np.array_equal(np.all(shown(app) == VERMILION, axis=2), edge)
    control(app, "Show").value = "tint"
    assert np.array_equal(np.ptp(shown(app), axis=2) > 0, image == 50)


@pytest.mark.parametrize("form", ["array", "black ink", "white ink", "labels"])
def test_errors_against_a_truth(form):
    truth = np.roll(SMALL < 100, 1, axis=1)
    labels = (truth * (1 + np.arange(160) // 20)).astype(np.uint8)
    app = umbral.explore(SMALL, truth=truth if form == "array" else None)
    control(app, "Zoom").value, control(app, "Show").value = 1, "errors"
    if form != "array":
        assert "upload a truth" in text(app)
        drawn = {"black ink": ~truth, "white ink": truth, "labels": labels}[form]
        upload(app, "truth.png", png(drawn), "Upload a truth")
    mask = app.mask
    for color, where in [(GRAY, mask & truth), (BLUE, truth & ~mask), (VERMILION, mask & ~truth)]:
        assert np.array_equal(np.all(shown(app) == color, axis=2), where)
    assert f"F = {umbral.score(mask, truth).f_measure:.3f}" in text(app)
    control(app, "Picture").value = "coins"
    assert "F = " not in text(app)


def test_a_truth_that_does_not_fit_is_refused():
    with pytest.raises(ValueError, match=r"truth has 100 × 160 pixels.*160 × 100"):
        umbral.explore(SMALL, truth=SMALL.T > 99)
    app = umbral.explore(SMALL)
    upload(app, "truth.png", png(SMALL), "Upload a truth")
    assert "truth.png is the picture itself" in text(app)
    upload(app, "other.png", png(SMALL[::-1]), "Upload a truth")
    assert "other.png is a gray picture" in text(app) and "F = " not in text(app)


def test_no_contest_page_passes_for_a_truth_and_every_truth_does(shared_data):
    pages = sorted(p for p in shared_data.glob("dibco/*/*.png") if not p.stem.endswith("_gt"))
    assert len(pages) > 30
    for path in pages[::3]:
        page = umbral.read_image(path)
        ink = umbral.read_image(path.with_stem(f"{path.stem}_gt")) == 0
        blank = SimpleNamespace(image=np.zeros_like(page))
        with pytest.raises(ValueError, match="gray picture"):
            read_truth(path, blank)
        for drawn in (png(ink), encoded(~ink * np.uint8(255), "JPEG", quality=60)):
            assert np.mean(read_truth(drawn, blank).mask != ink) < 0.001


def test_a_truth_does_not_follow_the_choice_of_objects():
    ink = SMALL < 100
    app = umbral.explore(SMALL, truth=png(~ink))
    control(app, "Objects are").value = "bright"
    assert "F = 0.000" in text(app)
    control(app, "Its object is").value = "white"
    assert f"F = {umbral.score(app.mask, ~ink).f_measure:.3f}" in text(app)


def test_a_truth_stays_with_its_picture_and_slice():
    app = umbral.explore(np.stack([np.roll(SMALL, n) for n in range(5)]))
    control(app, "Slice").value = 3
    upload(app, "third.png", png(SMALL < 100), "Upload a truth")
    for label, away, back in [("Slice", 1, 3), ("Picture", "coins", "(own)")]:
        control(app, label).value = away
        assert "F = " not in text(app) and "Each is kept" in text(app)
        control(app, label).value = back
        assert "F = " in text(app) and "Truth: third.png" in text(app)


def test_a_preview_says_so_and_gives_way_to_the_real_mask():
    async def in_a_kernel():
        app = umbral.explore(PAGE)
        control(app, "Method").value = "sauvola"
        assert "Rough preview" in text(app)
        rough = shown(app)
        await asyncio.sleep(0.3)
        assert "preview" not in text(app) and not np.array_equal(shown(app), rough)
        control(app, "Method").value = "niblack"
        assert np.array_equal(app.mask, umbral.binarize_niblack(PAGE))  # Asked for at once.
        assert "preview" not in text(app)

        app = umbral.explore(SMALL)
        control(app, "Method").value = "manual"
        control(app, "t").set_state({"value": 77})  # From a browser, the picture goes first.
        assert np.array_equal(app.mask, SMALL <= 77) and "= 77" not in text(app)
        await asyncio.sleep(0.1)
        assert "= 77" in text(app)

    with ThreadPoolExecutor(1) as thread:  # Another test may have left a loop on this one.
        thread.submit(asyncio.run, in_a_kernel()).result()


def test_a_closed_explorer_keeps_its_result_but_not_its_pictures():
    image = PAGE.copy()
    app = umbral.explore(image)
    control(app, "Method").value = "sauvola"
    control(app, "Method").value = "otsu"
    parts, arrays = list(descendants(app)), [weakref.ref(image), weakref.ref(app.mask)]
    del image
    app.close()
    assert not any(part.comm for part in parts)
    assert not any(part.value for part in parts if isinstance(part, ui.Image))
    assert [array() for array in arrays] == [None, None]
    assert np.array_equal(app.mask, umbral.binarize(PAGE)) and "otsu" in app.code


@pytest.mark.thorough
def test_twenty_closed_explorers_leave_under_one_page():
    umbral.explore(PAGE).close()
    tracemalloc.start()
    try:
        for _ in range(20):
            umbral.explore(PAGE.copy()).close()
        gc.collect()
        assert tracemalloc.get_traced_memory()[0] < PAGE.size
    finally:
        tracemalloc.stop()


def test_running_a_cell_again_closes_its_own_explorers_alone(tmp_path):
    shell = InteractiveShell.instance(ipython_dir=str(tmp_path))
    try:
        shell.user_ns.update(umbral=umbral, page=SMALL, made=[])
        shell.run_cell("other = umbral.explore(page)", store_history=True)
        for _ in range(2):
            shell.run_cell("made += [umbral.explore(page) for _ in 'ab']", store_history=True)
        assert [bool(app.comm) for app in shell.user_ns["made"]] == [False] * 2 + [True] * 2
        assert shell.user_ns["other"].comm
    finally:
        InteractiveShell.clear_instance()


def test_a_mask_of_the_background_is_questioned():
    app = umbral.explore(255 - PAGE[:100, 250:380])
    assert "Are your objects bright?" in text(app)
    control(app, "Objects are").value = "bright"
    assert "Are your objects" not in text(app)


def test_the_histograms_axis_ends_at_the_pictures_extremes():
    image = SMALL.astype(np.uint16)
    image[0, :2] = 0, 60000
    svg = bytes(panels(umbral.explore(image))[1].picture.value).decode()
    assert ">0<" in svg and ">60000<" in svg
