import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays
from PIL import Image
from skimage.filters import threshold_otsu

from umbral import score
from umbral.core.errors import UmbralWarning

pytestmark = pytest.mark.filterwarnings("error")


def pair(shape=(21, 30), seed=0):
    rng = np.random.default_rng(seed)
    truth = rng.random(shape) < 0.3
    truth[:8, :8], truth[8:16, :8] = True, False  # blocks of one color do not count in DRD
    return truth ^ (rng.random(shape) < 0.2), truth


def plain_drd(mask, truth):
    height, width = truth.shape
    offsets = [(i, j) for i in range(-2, 3) for j in range(-2, 3) if (i, j) != (0, 0)]
    scale = sum(1 / math.sqrt(i * i + j * j) for i, j in offsets)
    total = 0
    for y, x in np.argwhere(mask != truth):
        for i, j in offsets:
            if 0 <= y + i < height and 0 <= x + j < width:
                total += abs(int(truth[y + i, x + j]) - int(mask[y, x])) / math.sqrt(i * i + j * j)
    blocks = sum(
        0 < truth[y : y + 8, x : x + 8].sum() < 64
        for y in range(0, height - 7, 8)
        for x in range(0, width - 7, 8)
    )
    return total / scale / blocks


@pytest.mark.parametrize("shape", [(21, 30), (24, 16), (8, 41)])
def test_every_measure_matches_its_definition(shape):
    mask, truth = pair(shape)
    precision, recall = truth[mask].mean(), mask[truth].mean()
    error = (mask != truth).mean()
    f_measure = 2 * precision * recall / (precision + recall)
    assert score(mask, truth) == pytest.approx(
        (precision, recall, f_measure, error, -10 * math.log10(error), plain_drd(mask, truth))
    )


def test_a_lone_speck_costs_one_and_a_bump_on_a_stroke_costs_less():
    truth = np.zeros((8, 16), bool)
    truth[:, :4] = True
    speck, bump = truth.copy(), truth.copy()
    speck[4, 12] = bump[4, 4] = True
    assert score(speck, truth).drd == pytest.approx(1)
    assert 0.5 < score(bump, truth).drd < 0.7


@pytest.mark.parametrize(
    ("year", "f_measure", "psnr", "drd"),
    [("2009", 0.7860, 15.31, 22.57), ("2011", 0.8210, 15.72, 8.95), ("2016", 0.8659, 17.79, 5.58)],
)
def test_otsu_on_the_contest_pages(shared_data, year, f_measure, psnr, drd):
    scores = []
    for path in (shared_data / "dibco" / year).glob("*_gt.png"):
        with Image.open(path) as truth, Image.open(str(path).replace("_gt.", ".")) as page:
            image = np.asarray(page)
            scores.append(score(image <= threshold_otsu(image), ~np.asarray(truth)))
    assert np.mean([s.f_measure for s in scores]) == pytest.approx(f_measure, abs=0.00005)
    assert np.mean([s.psnr for s in scores]) == pytest.approx(psnr, abs=0.005)
    assert np.mean([s.drd for s in scores]) == pytest.approx(drd, abs=0.005)


def test_masks_with_no_object():
    _, truth = pair()
    nothing = np.zeros_like(truth)
    assert score(nothing, nothing) == score(truth, truth) == (1, 1, 1, 0, math.inf, 0)
    assert score(nothing, truth)[:3] == score(truth, nothing)[:3] == (0, 0, 0)
    assert score(truth, nothing).drd == math.inf


@pytest.mark.parametrize(
    "store",
    [
        lambda m: m.astype(int).tolist(),
        lambda m: m.astype(np.int8),
        lambda m: m.astype(np.uint8) * 255,
        lambda m: (m * 65535).astype(">u2"),
        lambda m: m.astype(np.float16),
        lambda m: np.asfortranarray(m * 255.0),
        lambda m: (m.astype(np.uint8) * 255).view(bool),
        Image.fromarray,
    ],
)
def test_any_storage_of_a_mask_scores_alike(store):
    mask, truth = pair()
    assert score(store(mask), truth) == score(mask, store(truth)) == score(mask, truth)


def test_missing_pixels_are_never_object():
    mask, truth = pair()
    for missing in (np.nan, np.inf, -np.inf):
        assert score(np.where(mask, 1, missing), truth) == score(mask, truth)
    assert score(np.ma.array(np.ones_like(mask), mask=~mask), truth) == score(mask, truth)


@pytest.mark.parametrize(
    ("mask", "truth", "error", "message"),
    [
        ([0, 128, 255], [0, 1, 1], ValueError, "mask is not a mask.*128"),
        ([0, 1, 1], [0, 0.5, 1], ValueError, "truth is not a mask.*0.5"),
        ([0, 1, 2], [0, 1, 1], ValueError, "such as 2"),
        ([-1, 1], [0, 1], ValueError, "such as -1"),
        ([50, 200], [0, 1], ValueError, "not a mask"),
        (np.zeros((1, 4)), np.zeros((4, 4)), ValueError, r"\(1, 4\).*\(4, 4\)"),
        (np.zeros((4, 4, 3)), np.zeros((4, 4, 3)), ValueError, "to_gray"),
        ([], [], ValueError, "empty"),
        ("mask.png", [0, 1], TypeError, "read_image"),
        ([0, 1], None, TypeError, "truth.*NoneType"),
        ([0j, 1j], [0, 1], TypeError, "complex"),
    ],
)
def test_what_is_not_a_mask_is_refused(mask, truth, error, message):
    with pytest.raises(error, match=message):
        score(mask, truth)


def test_a_truth_with_black_ink_earns_a_hint():
    _, truth = pair()
    with pytest.warns(UmbralWarning, match="truth == 0"):
        score(truth, np.where(truth, 0, 255))


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.data(), array_shapes(max_dims=2, max_side=12))
def test_scores_are_in_range_and_inputs_are_left_alone(data, shape):
    mask, truth = data.draw(arrays(bool, shape)), data.draw(arrays(bool, shape))
    mask.flags.writeable = truth.flags.writeable = False
    result, swapped = score(mask, truth), score(truth, mask)
    assert all(0 <= measure <= 1 for measure in result[:4])
    assert result.psnr >= 0
    assert result.drd >= 0 if len(shape) == 2 else math.isnan(result.drd)
    assert (result.precision, result.f_measure) == (swapped.recall, swapped.f_measure)
