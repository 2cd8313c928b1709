import numpy as np
import pytest
from scipy import ndimage
from skimage.measure import label

from umbral import binarize_document, score, threshold_otsu
from umbral.methods.local.document import stroke_width
from umbral.samples import degraded_page
from umbral.teaching.ranking.scoreboard import find_pairs, mean_f, read_pair, score_methods

pytestmark = pytest.mark.filterwarnings("error")


def each_window(image, window, function):
    padded = np.pad(image, window // 2, mode="reflect")
    result = np.empty(image.shape)
    for y, x in np.ndindex(image.shape):
        result[y, x] = function(padded[y : y + window, x : x + window])
    return result


def plain_document(page, stroke=0, k=0.45, sharpness=1.15):
    """Steps 1 to 3 in docs/pages.md, a pixel at a time."""

    def soften(image):
        return np.rint(each_window(image, 3, np.mean)).astype(np.uint8)

    def flattened(window):
        wide = np.pad(soften(page), window, mode="edge")
        closed = ndimage.grey_erosion(ndimage.grey_closing(wide, window), 3)
        paper = closed[window:-window, window:-window].astype(float)
        depth = np.maximum(paper - page, 0) / np.maximum(paper, 0.6 * page.mean())
        return 255 - np.rint(np.float32(255) * depth.astype(np.float32)), paper

    def rim(mask):
        return mask & (each_window(mask, 3, np.min) == 0)

    if not stroke:
        trial = soften(flattened(31)[0])
        ink = trial <= threshold_otsu(trial)
        stroke = 2 * ink.sum() / rim(ink).sum()
    flat, paper = flattened(max(21, int(5 * stroke) | 1))
    soft = soften(flat)
    contrast = each_window(soft, 3, np.ptp).astype(np.uint8)
    split, fallback = threshold_otsu(contrast), threshold_otsu(soft)
    limit = max(split, 3 * np.median(contrast[contrast <= split]), 3)

    def niblack_of_edges(window):
        levels = window[window >= 0]
        return levels.mean() + k * levels.std() if levels.size >= 11 else fallback

    marks = flat < each_window(np.where(contrast > limit, soft, -1.0), 11, niblack_of_edges)
    depth = 255 - flat
    marks &= depth > each_window(depth, 5, np.max) * 0.8 * (0.51 - 0.2 * k)
    steepest, outline, labels = each_window(contrast, 3, np.max), rim(marks), label(marks)
    mask = np.zeros_like(marks)
    for i in range(1, labels.max() + 1):
        mask[labels == i] = steepest[outline & (labels == i)].mean() > sharpness * limit
    among = each_window(mask, 41, np.max) > each_window(mask, 5, np.max)
    grain = np.percentile(depth[among], 50, method="lower")
    floor = 5 * grain * np.clip(paper.mean() / paper, 1, 1 / 0.6) + 15
    return np.isin(labels, labels[mask & (depth > np.minimum(floor, 120))])


@pytest.mark.parametrize(
    ("damage", "options"),
    [
        ({"size": 9, "stroke": 2.5, "bleed": 0.5, "border": 0.8}, {}),
        ({"size": 24, "stroke": 9, "noise": 12}, {}),
        ({"size": 9, "contrast": 0.2, "noise": 9}, {"stroke": 7, "k": 0.1, "sharpness": 0.8}),
    ],
)
def test_it_matches_its_plain_definition(damage, options):
    page = degraded_page(1, shape=(64, 90), **damage).image
    expected = plain_document(page, **options)
    assert 0.02 < expected.mean() < 0.5
    stages = binarize_document.rule.stages(page, **options)
    assert np.array_equal(stages["sharp"], expected)
    assert np.all(stages["mask"] >= expected)
    negative = binarize_document(255 - page, objects="bright", **options)
    assert np.array_equal(negative, stages["mask"])


@pytest.mark.parametrize(
    ("damage", "least"),
    [
        ({"light": 0.8}, 0.88),
        ({"stains": 0.6}, 0.85),
        ({"contrast": 0.25, "stains": 0.1}, 0.8),
        ({"noise": 12}, 0.8),
        ({"shape": (500, 800), "size": 90, "stroke": 36, "blur": 2}, 0.95),
    ],
)
def test_one_setting_serves_many_kinds_of_damage(damage, least):
    image, truth = degraded_page(5, **damage)
    assert score(binarize_document(image), truth).f_measure > least


@pytest.mark.parametrize("width", [3, 10, 80])
def test_a_dark_border_of_any_width_is_not_ink(width):
    image, truth = degraded_page(2)
    mask = binarize_document(np.pad(image, width, constant_values=15))
    assert score(mask, np.pad(truth, width)).f_measure > 0.88
    assert mask[:width].sum() + mask[:, :width].sum() < 50


@pytest.mark.parametrize("contrast", [0.3, 0.7])
def test_the_grain_of_a_dark_desk_is_not_ink(contrast):
    image, truth = degraded_page(2, contrast=contrast, light=0, stains=0, bleed=0)
    on_sheet = np.pad(np.ones_like(truth), 80)
    desk = 25 + 24 * ndimage.gaussian_filter(np.random.RandomState(0).randn(*on_sheet.shape), 1)
    mask = binarize_document(np.where(on_sheet, np.pad(image, 80), desk.clip(0).astype(np.uint8)))
    assert mask[~on_sheet].mean() < 0.002
    assert score(mask[80:-80, 80:-80], binarize_document(image)).f_measure > 0.95


def test_writing_in_a_deep_shadow_is_kept():
    image, truth = degraded_page(2, light=0, stains=0, bleed=0)
    shaded = (image * np.where(np.arange(image.shape[1]) < 150, 0.35, 1)).astype(np.uint8)
    assert score(binarize_document(shaded)[:, :140], truth[:, :140]).recall > 0.8


@pytest.mark.parametrize("seed", [4, 5, 6])
def test_a_border_that_the_writing_runs_into_is_no_header(seed):
    image, truth = degraded_page(seed, size=22, stroke=5, blur=0.5, bleed=0, border=0.85)
    assert score(binarize_document(image), truth).f_measure > 0.93


@pytest.mark.parametrize("pen", [{"stroke": 12, "size": 30}, {"contrast": 0.9, "fading": 0}])
def test_the_back_is_not_kept_for_touching_the_front(pen):
    damage = {"size": 22, "stroke": 5, "blur": 0.5, "stains": 0.45, "bleed": 0.45}
    image, truth = degraded_page(7, **damage | pen)
    assert score(binarize_document(image), truth).f_measure > 0.93


@pytest.mark.parametrize("noise", [0, 3, 10])
def test_a_blank_sheet_stays_blank(noise):
    image = degraded_page(0, contrast=0, stains=0, noise=noise).image
    assert binarize_document(image).mean() < 0.0001


def test_a_clean_page_comes_back_unchanged():
    truth = degraded_page(0).truth
    assert np.array_equal(binarize_document(np.where(truth, 20, 230)), truth)


@pytest.mark.parametrize("width", [6, 12, 24])
def test_stroke_width_measures_bars(width):
    page = np.full((600, 200), 200, np.uint8)
    page[50:550, 90 : 90 + width] = 40
    assert stroke_width(page) == pytest.approx(width, rel=0.1)


@pytest.mark.parametrize("gain", [1e-30, 0.0031, 200.5, 1e200])
def test_only_ratios_of_gray_matter(gain):
    image = degraded_page(0).image
    assert score(binarize_document(image * gain), binarize_document(image)).f_measure > 0.99


def pages_of(shared_data, year):
    return [read_pair(*pair) for pair in find_pairs(shared_data / "dibco" / year)]


def test_the_contest_pages(shared_data):
    f = {
        year: mean_f(score_methods(pages_of(shared_data, year), ["document"]))["document"]
        for year in ("2009", "2011", "2016")
    }
    assert np.mean(list(f.values())) >= 0.90
    assert f["2009"] > 0.9124  # that year's winner
    assert f["2016"] > 0.8761  # likewise


def test_the_classic_local_methods_on_the_2009_pages(shared_data):
    """These figures come from a separate prototype of each method."""
    expected = {"tiled_otsu": 0.5251, "niblack": 0.3890, "sauvola": 0.8252, "wellner": 0.8142}
    expected |= {"white": 0.8058, "bernsen": 0.8069, "parker": 0.3526, "yasuda": 0.7680}
    expected |= {"eikvil": 0.7559, "palumbo": 0.7762, "kamel": 0.7339}
    found = mean_f(score_methods(pages_of(shared_data, "2009"), expected))
    assert found == pytest.approx(expected, abs=0.003)
