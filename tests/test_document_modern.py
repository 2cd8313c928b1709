"""The document recipe on print, gray ink, solid areas and blank sheets."""

import io
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont
from scipy import ndimage

from umbral import UmbralWarning, binarize_document, read_image, score

pytestmark = pytest.mark.filterwarnings("error")

SHAPE = (260, 420)
WORDS = "jig: it is 0.25, i.e. mini; fiji. till 3.14! Quick brown fox, in a limit."
SCANS = {
    "clean": {},
    "soft and noisy": {"blur": 0.8, "noise": 4},
    "JPEG in uneven light": {"blur": 0.5, "noise": 2, "light": 0.4, "quality": 75},
}
each_scan = pytest.mark.parametrize("how", SCANS.values(), ids=SCANS)


def text(rows, size=18, font="DejaVuSans", left=30, words=WORDS):
    """How much of each pixel is covered by lines of type that start at `rows`."""
    face = ImageFont.truetype(Path(matplotlib.get_data_path(), f"fonts/ttf/{font}.ttf"), 2 * size)
    sheet = Image.new("L", (2 * SHAPE[1], 2 * SHAPE[0]))
    for i, row in enumerate(rows):
        ImageDraw.Draw(sheet).text((2 * left, 2 * row), words[3 * i :][: 560 // size], 255, face)
    return np.asarray(sheet.reduce(2)) / 255


def box(top, bottom, left, right):
    cover = np.zeros(SHAPE)
    cover[top:bottom, left:right] = 1
    return cover


def scan(absorbed, blur=0, noise=0, light=0, quality=None):
    page = 240 * ndimage.gaussian_filter(1 - absorbed, blur)
    page *= 1 - light * np.linspace(0, 1, SHAPE[1]) ** 2
    page = np.rint(page + np.random.RandomState(0).normal(0, noise, SHAPE)).clip(0, 255)
    if quality is None:
        return page.astype(np.uint8)
    Image.fromarray(page.astype(np.uint8)).save(file := io.BytesIO(), "JPEG", quality=quality)
    return np.asarray(Image.open(file))


def assert_kept(page, truth):
    mask = binarize_document(page)
    labels, count = ndimage.label(truth, np.ones((3, 3)))
    assert np.mean(ndimage.mean(mask, labels, range(1, count + 1)) >= 0.5) >= 0.99
    assert score(mask, truth).recall >= 0.95
    assert np.mean(mask & ~ndimage.maximum_filter(truth, 5)) < 0.002
    return mask


@each_scan
@pytest.mark.parametrize("font", ["DejaVuSans", "DejaVuSerif", "STIXGeneralBol"])
def test_small_type_keeps_its_dots(font, how):
    cover = text(range(20, 240, 22), 14, font)
    assert_kept(scan(0.9 * cover, **how), cover > 0.5)


@each_scan
@pytest.mark.parametrize("strength", [0.3, 0.5])
def test_gray_lines_among_black_ones(strength, how):
    black, gray = text(range(20, 150, 32), 22), text([180, 215], 22)
    assert_kept(scan(0.9 * black + strength * gray, **how), black + gray > 0.5)


@each_scan
@pytest.mark.parametrize(("margin", "strength"), [(15, 0.9), (15, 0.5), (0, 0.9)])
def test_a_reversed_header_and_a_block(margin, strength, how):
    letters = text([25], 22)
    solid = box(margin, 70, margin, 420 - margin) - letters + box(180, 245, 200, 330)
    body = text([85, 115, 145])
    mask = assert_kept(scan(strength * solid + 0.9 * body, **how), solid + body > 0.5)
    assert mask[letters > 0.9].mean() < 0.05


@each_scan
@pytest.mark.parametrize("width", [14, 40])
def test_a_streaky_marker_stroke_has_no_holes(width, how):
    y, x = np.indices(SHAPE)
    stroke = (np.abs(y - 200 - 20 * np.sin(x / 40)) < width / 2) & (np.abs(x - 210) < 150)
    body = text(range(15, 140, 26))
    mask = assert_kept(
        scan((0.7 + 0.08 * np.sin(y)) * stroke + 0.9 * body, **how), stroke + body > 0.5
    )
    assert mask[ndimage.minimum_filter(stroke, 5)].all()


@each_scan
def test_bars_of_several_grays_on_one_axis(how):
    bars = [box(150, 240, 40, 100), box(180, 240, 140, 200), box(170, 240, 240, 300)]
    stacked, axis, body = box(170, 240, 300, 360), box(240, 243, 20, 400), text([20, 50, 80])
    black = bars[0] + stacked + axis + body
    assert_kept(scan(0.9 * black + 0.45 * bars[1] + 0.6 * bars[2], **how), black + sum(bars) > 0.5)


@each_scan
def test_a_bar_from_side_to_side(how):
    cover = box(150, 200, 0, 420) + text([20, 50, 80])
    assert_kept(scan(0.9 * cover, **how), cover > 0.5)


def test_a_large_block_alone_in_heavy_noise_brings_no_specks():
    block = box(40, 220, 60, 360)
    assert score(binarize_document(scan(0.2 + 0.4 * block, noise=12)), block > 0).f_measure > 0.99


def test_k_sets_the_weight_of_crisp_type_too():
    page = scan(0.9 * text(range(20, 240, 30)), blur=0.6)
    thin, usual, bold = (binarize_document(page, k=k).sum() for k in (-0.5, 0.45, 1.2))
    assert 1.1 * thin < usual < bold / 1.1


def test_a_tint_behind_text_is_paper():
    tint, body = box(40, 150, 15, 405), text(range(50, 240, 30))
    mask = assert_kept(scan(1 - (1 - 0.35 * tint) * (1 - 0.9 * body), noise=2), body > 0.5)
    assert mask[(tint > 0) & (body == 0)].mean() < 0.02


def test_a_soft_shadow_is_paper():
    shadow, body = ndimage.gaussian_filter(box(150, 230, 100, 300), 6), text([20, 50, 80])
    assert_kept(scan(0.7 * shadow + 0.9 * body, noise=2), body > 0.5)


@each_scan
@pytest.mark.parametrize("fibers", [0.7, (0.8, 3), 3])
def test_a_textured_blank_sheet(fibers, how):
    texture = ndimage.gaussian_filter(np.random.RandomState(1).normal(size=SHAPE), fibers)
    assert binarize_document(scan(0.1 + 0.025 * texture / texture.std(), **how)).mean() < 0.0001


@pytest.mark.parametrize(("level", "noise"), [(250, 8), (255, 8), (255, 12)])
def test_a_blank_sheet_whose_noise_is_clipped_at_white(level, noise):
    page = np.random.RandomState(1).normal(level, noise, (520, 760)).clip(0, 255)
    assert binarize_document(page.round().astype(np.uint8)).mean() < 0.0001


def test_faintest_drops_ruled_lines_and_keeps_the_writing():
    rules, body = np.zeros(SHAPE), text(range(20, 240, 40))
    rules[50::40] = 1
    page = scan(0.25 * rules + 0.9 * body, noise=1)
    assert binarize_document(page)[rules > 0].mean() > 0.95
    mask = binarize_document(page, faintest=80)
    assert not mask[rules > 0].any() and mask[body > 0.5].mean() > 0.99


@pytest.mark.parametrize(
    "name", ["small_type", "light_ink", "reversed_header", "blank_page", "rough_blank_page"]
)
def test_the_reported_pages(shared_data, name):
    page = read_image(shared_data / f"reports/{name}.png")
    if "blank" not in name:
        assert_kept(page, read_image(shared_data / f"reports/{name}_truth.png") > 0)
    else:
        assert binarize_document(page).mean() < 0.0001


@pytest.mark.parametrize(
    "name", ["shaded_headers", "halftone_cells", "patchy_receipt", "squared_paper"]
)
def test_print_on_a_patterned_or_patchy_page(shared_data, name):
    page, truth = (read_image(shared_data / f"reports/{name}{end}.png") for end in ("", "_truth"))
    mask = binarize_document(page, **{"faintest": 85} if name == "squared_paper" else {})
    labels, count = ndimage.label(truth, np.ones((3, 3)))
    assert np.mean(ndimage.mean(mask, labels, range(1, count + 1)) >= 0.5) >= 0.98
    assert mask[ndimage.distance_transform_edt(truth == 0) > 2].mean() < 0.01


def test_the_reported_ghost_page(shared_data):
    with pytest.warns(UmbralWarning, match="faint and soft"):
        binarize_document(read_image(shared_data / "reports/ghost_page.png"))


@pytest.mark.parametrize("scale", [1, 2])
def test_print_that_fades_in_patches_keeps_its_palest_words(scale):
    cover = text(range(20, 240, 22), 14)
    page = scan(cover * (0.45 + 0.25 * np.sin(np.arange(SHAPE[1]) / 20)), blur=0.5, noise=2)
    mask = binarize_document(ndimage.zoom(page, scale, order=1, grid_mode=True, mode="nearest"))
    assert mask[::scale, ::scale][cover > 0.7].mean() > 0.98


@pytest.mark.parametrize(("size", "blur"), [(9, 0.6), (14, 1), (26, 2)])
def test_a_tight_crop_of_dense_blurred_print(size, blur):
    cover = text(range(0, 260, size + 2), size, left=0, words=8 * WORDS)[:100, :200]
    page = np.rint(220 - 150 * ndimage.gaussian_filter(cover, blur)).astype(np.uint8)
    assert binarize_document(page)[cover > 0.7].mean() > 0.95
