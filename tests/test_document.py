import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage
from skimage.measure import label

from umbral import UmbralWarning, binarize_document, score, threshold_otsu
from umbral.methods.local.document import estimate_paper, measure_stroke
from umbral.methods.local.solid_areas import find_solids
from umbral.samples import degraded_page
from umbral.teaching.ranking.scoreboard import find_pairs, mean_f, read_pair, score_methods

pytestmark = pytest.mark.filterwarnings("error")


def each_window(image, window, function):
    windows = sliding_window_view(np.pad(image, window // 2, mode="reflect"), (window, window))
    return function(windows, axis=(2, 3))


def soften(image):
    return np.rint(each_window(image, 3, np.mean)).astype(int)


def level_at(values, percent):
    return np.percentile(values, percent, method="inverted_cdf")


def plain_ink(strokes, depth, grain, sheet, sharpness):
    """Step 4, one component at a time."""
    soft = soften(depth)
    contrast, peak = (
        each_window(each_window(soft, 3, np.ptp), 3, np.max),
        each_window(soft, 5, np.max),
    )

    def components(mask):
        labels, rim = label(mask), mask & ~each_window(mask, 3, np.min)
        for i in range(1, labels.max() + 1):
            on = rim & (labels == i)
            c, p, g = (x[on].mean() for x in (contrast, peak, grain))
            yield labels == i, on.sum(), c, p - g, g

    def crispness(parts):
        return sum(n * c for _, n, c, d, g in parts) / sum(n * d for _, n, c, d, g in parts)

    deep, steep = (1.15 * threshold_otsu(x[sheet].astype(np.uint8)) for x in (soft, contrast))
    if steep < 1.75 * (noise := level_at(contrast[sheet], 50)) and deep < 4 * (
        level_at(soft[sheet], 20) + 1
    ):
        steep = max(steep, min(4 * noise, 70))
    else:
        steep = min(steep, 0.56 * level_at(contrast[strokes & (peak > deep)], 75))
    found = components(strokes & (peak > deep))
    strong = [p for p in found if p[2] > sharpness * steep and p[3] > min(3 * p[4], 70)]
    rest = list(components(strokes & ~np.any([p[0] for p in strong], axis=0)))
    clear = [p for p in rest if p[3] > 3 * p[4]]
    specks = sum(p[1] for p in rest) - sum(p[1] for p in clear)
    clean = specks < 0.05 * sum(p[1] for p in strong)
    if not (clean and clear and crispness(clear) > sharpness * 0.78 * crispness(strong)):
        usual = np.average([p[3] for p in strong], weights=[p[1] for p in strong])
        needed = sharpness * min(0.56, 0.78 * crispness(strong))
        clear = [
            (pixels,) for pixels, _, c, d, g in clear if d > 0.3 * usual and c - g > needed * d
        ]
    return np.any([p[0] for p in strong + clear], axis=0)


@pytest.mark.parametrize(
    ("damage", "stroke", "k", "sharpness", "faintest"),
    [
        ({"size": 9, "stroke": 2.5, "bleed": 0.5, "border": 0.8}, 2, 0.45, 1.15, 10),
        ({"size": 24, "stroke": 9, "noise": 12}, 9, 0.45, 1.15, 10),
        ({"size": 9, "contrast": 0.3, "noise": 6}, 3, 0.1, 0.8, 5),
        ({"size": 9, "fading": 0.8, "bleed": 0, "stains": 0, "noise": 1}, 4, 0.8, 1.15, 10),
    ],
)
def test_each_step_matches_its_plain_definition(damage, stroke, k, sharpness, faintest):
    page = degraded_page(1, shape=(64, 90), **damage).image
    options = {"stroke": stroke, "k": k, "sharpness": sharpness, "faintest": faintest}
    found = binarize_document.rule.stages(page, **options)

    window = max(21, 5 * stroke | 1)
    closed = ndimage.grey_closing(np.pad(soften(page), window, mode="edge"), window)
    paper = ndimage.grey_erosion(closed, 3)[window:-window, window:-window]
    assert np.array_equal(found["paper"], paper)

    exact = 255 * np.maximum(paper - page, 0) / np.maximum(paper, 0.6 * page.mean())
    assert np.abs(found["depth"] - exact).max() < 0.501
    depth, sheet = found["depth"].astype(int), paper >= 0.6 * page.mean()

    soft = soften(depth)
    peak = each_window(soft, 5, np.max)
    opened = ndimage.grey_opening(peak, int(1.5 * window) | 1, mode="mirror")
    grain = np.maximum(opened, level_at(peak[sheet], 20))
    usual, ink_depth = level_at(peak[sheet], 20), level_at(peak[sheet], 99)
    if usual > 3 * (level_at(soft[sheet], 20) + 1) and 9 * usual > ink_depth:
        grain[:] = level_at(soft[sheet], 20) + 1
    assert np.array_equal(found["grain"], grain)

    thin = stroke <= 2
    raw, smoothed = (each_window(x, max(7, 2 * stroke + 1), np.max) for x in (depth, soft))
    side = np.maximum((raw if thin else smoothed) - grain, 0)
    past = soft + 2 / 3 * (1 + thin) * (depth - soft) - (grain + side / 2 - k * side / 4)
    strokes = (past > 0) & (each_window(soft, 3, np.max) - grain > faintest)
    assert np.array_equal(found["strokes"][abs(past) > 1e-3], strokes[abs(past) > 1e-3])

    ink = plain_ink(found["strokes"], depth, grain, sheet, sharpness)
    assert 0.02 < ink.mean() < 0.5
    assert np.array_equal(found["ink"], ink)
    assert np.array_equal(binarize_document(255 - page, objects="bright", **options), found["mask"])


def test_of_four_wide_dark_areas_only_the_plain_crisp_one_is_solid():
    block, tint, stain, border = (np.zeros((200, 300)) for _ in range(4))
    block[20:80, 40:120] = tint[20:80, 170:270] = stain[120:170, 120:220] = border[:, :12] = 1
    page = 230 - 120 * (block + tint + ndimage.gaussian_filter(stain, 5)) - 210 * border
    page[35:65, 185:255:8] = 20
    page = page.astype(np.uint8)
    assert np.array_equal(find_solids(page, estimate_paper(page, 21)), block > 0)


def test_a_blank_leaf_with_bleed_through_warns_and_pale_print_does_not():
    ink = degraded_page(0).truth * 40.0
    with pytest.warns(UmbralWarning, match="faint and soft"):
        binarize_document((220 - ndimage.gaussian_filter(ink, 2)).astype(np.uint8))
    assert np.array_equal(binarize_document((220 - 0.7 * ink).astype(np.uint8)), ink > 0)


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
    assert measure_stroke(page) == pytest.approx(width, rel=0.1)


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
    assert np.mean(list(f.values())) >= 0.905
    assert f["2009"] > 0.9124  # that year's winner
    assert f["2016"] > 0.8761  # likewise


def test_the_classic_local_methods_on_the_2009_pages(shared_data):
    """These figures come from a separate prototype of each method."""
    expected = {"tiled_otsu": 0.5251, "niblack": 0.3890, "sauvola": 0.8252, "wellner": 0.8142}
    expected |= {"white": 0.8058, "bernsen": 0.8069, "parker": 0.3526, "yasuda": 0.7680}
    expected |= {"eikvil": 0.7559, "palumbo": 0.7762, "kamel": 0.7339}
    found = mean_f(score_methods(pages_of(shared_data, "2009"), expected))
    assert found == pytest.approx(expected, abs=0.003)
