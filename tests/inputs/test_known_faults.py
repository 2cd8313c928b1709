"""Inputs on which thresholding libraries have gone wrong, each with its right value."""

import tracemalloc

import numpy as np
import pytest
from inputs.every import FROM_HISTOGRAM, each_global, no_warnings, outcome

import umbral
from umbral import METHODS, Histogram, ThresholdError

pytestmark = no_warnings


def test_a_tie_across_the_whole_scale_gives_its_middle():
    assert umbral.threshold_otsu(np.uint8([0, 0, 255, 255])) == 127


def test_a_float_threshold_is_the_top_of_its_bin_not_the_center():
    x = np.array([0, 0.003, 1, 1])
    assert (x > umbral.threshold_otsu(x)).tolist() == [False, False, True, True]


@each_global
@pytest.mark.parametrize("dtype", [np.int32, np.uint32, np.int64, np.uint64])
def test_memory_does_not_follow_the_values(name, dtype):
    top = np.iinfo(dtype).max
    x = np.array([0, 1, top - 1, top], dtype)
    METHODS[name].function(x)  # Imports are not to be counted.
    tracemalloc.start()
    t = METHODS[name].function(x)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (x > t).tolist() == [False, False, True, True] and peak < 1_000_000
    assert umbral.threshold_otsu(x) == pytest.approx(top / 2, rel=0.01)


@pytest.mark.parametrize("hole", [np.nan, np.inf, -np.inf])
def test_nan_and_infinity_do_not_move_the_threshold(hole):
    assert 0.2 <= umbral.threshold_otsu([0.1, 0.2, 0.8, 0.9, hole]) < 0.8


@each_global
@pytest.mark.parametrize("dtype", [np.uint8, float])
def test_a_masked_array_keeps_its_mask(name, dtype):
    x = np.ma.masked_equal(np.array([10, 10, 60, 60, 255, 255], dtype), 255)
    assert 10 <= METHODS[name].function(x) < 60


def test_two_class_multiotsu_is_otsu():
    x = np.uint8([0, 1, 2, 3, 3, 3])
    assert umbral.threshold_multiotsu(x, classes=2) == (umbral.threshold_otsu(x),) == (1,)


def test_prewitt_copes_with_a_peak_at_the_end_of_the_scale():
    assert 1 <= umbral.threshold_prewitt_minimum(np.uint8([0, 0, 0, 1, 8, 9, 9, 9])) < 8


def test_prewitt_says_that_one_peak_is_not_two():
    with pytest.raises(ThresholdError, match=r"two peaks.*Try otsu"):
        umbral.threshold_prewitt_minimum(np.uint8([1, 2, 2, 3, 3, 3, 4, 4, 5]))


def test_one_method_without_an_answer_does_not_spoil_the_comparison():
    image = np.uint8([1, 2, 2, 3, 3, 3, 4, 4, 5])
    _, prewitt, otsu = umbral.compare(image, ["prewitt_minimum", "otsu"]).axes
    assert "two peaks" in " ".join(prewitt.texts[0].get_text().split()) and not prewitt.images
    assert np.array_equal(otsu.images[0].get_array() == 0, [image <= 2])


def test_empty_bins_at_the_ends_are_no_candidates():
    assert umbral.threshold_otsu(Histogram([0, 0, 3, 0, 0, 3, 0])) == 3


@each_global
def test_booleans_come_back_as_they_were(name):
    x = np.array([False, False, True, True])
    assert np.array_equal(x > METHODS[name].function(x), x)


@pytest.mark.parametrize(
    "stored",
    [np.uint8, np.float64, lambda x: x / 255, np.uint16, lambda x: np.uint16(x * 257)],
)
def test_sauvola_knows_the_gray_scale_whatever_the_dtype(stored):
    x = np.full((3, 3), 200)
    x[1, 1] = 50
    assert np.array_equal(umbral.binarize_sauvola(stored(x), window=3), x == 50)


def test_sauvola_on_an_image_smaller_than_its_window():
    x = np.uint8([[10, 200], [200, 200]])
    assert np.array_equal(umbral.binarize_sauvola(x, window=15), x == 10)


def test_niblack_finds_nothing_in_rounding_errors():
    x = np.full((5, 5), 0.7)
    assert not outcome(umbral.binarize_niblack, x).any()
    assert np.isfinite(outcome(umbral.threshold_niblack, x)).all()
    wider = np.hstack([x, x, [[0.123]] * 5])  # Only the windows are flat now, not the image.
    assert not umbral.binarize_niblack(wider, window=3)[:, :9].any()


@pytest.mark.parametrize("name", FROM_HISTOGRAM)
def test_a_density_whose_tails_underflow(name):
    levels = np.arange(256)
    density = sum(np.exp(-(((levels - mean) / 4) ** 2) / 2) for mean in (60, 85))
    t = METHODS[name].function(Histogram(density / density.sum()))
    assert 55 < t < 90 or name == "ramesh"  # It counts a level alike however few pixels it has.
