"""Hysteresis against a flood fill and scikit-image, and the rules of its two levels."""

import local_loops
import numpy as np
import pytest
from skimage.filters import apply_hysteresis_threshold

import umbral
from umbral import binarize_hysteresis

COINS = umbral.samples.load("coins")
NOISE = np.random.RandomState(0).randint(0, 12, (40, 50))


@pytest.mark.parametrize(("weak", "strong"), [(5, 0), (6, 1), (4, 4), (5.5, 0.5), (3, -1)])
def test_dark_objects_are_those_of_a_flood_fill(weak, strong):
    mask = binarize_hysteresis(NOISE, weak=weak, strong=strong)
    np.testing.assert_array_equal(mask, local_loops.hysteresis(NOISE, weak, strong))


@pytest.mark.parametrize(
    "image",
    [COINS, COINS * np.uint16(257), COINS * np.int16(9) - 700, COINS / 255, np.float32(COINS / 7)],
    ids=lambda image: str(image.dtype),
)
def test_bright_objects_are_scikit_images_in_the_images_own_units(image):
    weak, strong = np.quantile(image, [0.6, 0.97], method="nearest")
    mask = binarize_hysteresis(image, weak=weak, strong=strong, objects="bright")
    np.testing.assert_array_equal(mask, apply_hysteresis_threshold(image, weak, strong))
    assert (image > strong).sum() < mask.sum() < (image > weak).sum()


@pytest.mark.parametrize("objects", ["dark", "bright"])
def test_a_level_left_out_is_three_class_otsus(objects):
    low, high = umbral.threshold_multiotsu(COINS)
    both = {"weak": high, "strong": low} if objects == "dark" else {"weak": low, "strong": high}
    expected = binarize_hysteresis(COINS, objects=objects, **both)
    for given in ({}, {"weak": both["weak"]}, {"strong": both["strong"], "weak": "auto"}):
        assert np.array_equal(binarize_hysteresis(COINS, objects=objects, **given), expected)


def test_two_levels_are_separated():
    image = np.where(NOISE < 3, 10, 200)
    assert np.array_equal(binarize_hysteresis(image), image == 10)
    assert np.array_equal(binarize_hysteresis(image, objects="bright"), image == 200)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weak": 50, "strong": 90}, "weak=50 is past strong=90. For dark .* at or above"),
        ({"weak": 90, "strong": 50, "objects": "bright"}, "weak=90 is past .* at or below"),
        ({"weak": 5}, r"weak=5 is past strong=77.*three-class Otsu's"),
    ],
)
def test_weak_past_strong_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        binarize_hysteresis(COINS, **options)
