"""Images with holes, with one or two levels, or smaller than the window."""

import numpy as np
import pytest
from inputs.every import (
    LOCAL,
    each_global,
    each_method,
    no_warnings,
    outcome,
    picture,
)

import umbral
from umbral import METHODS, ThresholdError, UmbralWarning, binarize

pytestmark = [no_warnings, pytest.mark.filterwarnings("ignore:chen_li's minimum")]
PICTURE = picture()
KEEP = np.arange(PICTURE.size).reshape(PICTURE.shape) % 2 == 0
KEEP[:30] = True
HOLES = {
    "NaN": (np.where(KEEP, PICTURE, np.nan), {}),
    "infinity": (np.where(KEEP, PICTURE, np.inf), {}),
    "minus infinity": (np.where(KEEP, PICTURE / 255, -np.inf).astype(np.float32), {}),
    "masked array": (np.ma.masked_array(PICTURE * KEEP, ~KEEP), {}),
    "masked negatives": (np.ma.masked_less(np.where(KEEP, PICTURE, np.int16(-999)), 0), {}),
    "list of masked rows": (list(np.ma.masked_array(PICTURE * KEEP, ~KEEP)), {}),
    "mask=": (PICTURE, {"mask": KEEP}),
    "mask= of 0 and 255": (PICTURE, {"mask": KEEP * np.uint8(255)}),
}
FLAT = [np.uint8(0), np.uint8(9), np.uint8(255), np.uint16(999), 0.0, 0.7, 1e300, True, False]


@each_global
@pytest.mark.parametrize("objects", ["dark", "bright"])
def test_holes_are_left_out_and_are_never_object(name, objects):
    alone = {"window": 1} if METHODS[name].family == "spatial" else {}
    expected = np.zeros_like(KEEP)
    expected[KEEP] = binarize(PICTURE[KEEP], name, objects=objects, **alone)
    for how, (image, options) in HOLES.items():
        mask = binarize(image, name, objects=objects, **options, **alone)
        assert type(mask) is np.ndarray and np.array_equal(mask, expected), how


def test_the_counting_functions_leave_holes_out():
    expected = umbral.histogram(PICTURE[KEEP])
    for image, options in HOLES.values():
        assert np.array_equal(umbral.histogram(image, **options).counts, expected.counts)
        assert umbral.separability(image, **options) == umbral.separability(expected)
    assert umbral.threshold_multiotsu(PICTURE, mask=KEEP) == umbral.threshold_multiotsu(expected)


@each_method
def test_an_image_of_nothing_but_holes_is_refused(name):
    for image in (np.full((2, 3), np.nan), np.ma.masked_all((2, 3), np.uint8)):
        with pytest.raises(ValueError, match="All 6 pixels are NaN, infinite or masked"):
            binarize(image, name)


@each_global
@pytest.mark.parametrize(
    "pair",
    [
        np.uint8([0, 255]),
        np.uint8([254, 255]),
        np.uint16([0, 65535]),
        np.uint16([1000, 1001]),
        np.int64([0, 2**62]),
        np.float32([0.5, np.nextafter(np.float32(0.5), 1)]),
        np.array([0, 5e-324]),
        np.array([1e-300, 1.7e308]),
    ],
    ids=str,
)
def test_two_levels_are_always_separated(name, pair):
    for counts in ([2, 2], [1, 999], [999, 1]):
        image = np.repeat(pair, counts)
        assert np.array_equal(image <= METHODS[name].function(image), image == pair[0])


@each_global
def test_one_level_has_no_threshold(name):
    for level in FLAT:
        with pytest.raises(ThresholdError, match="same level"):
            METHODS[name].function(np.full((4, 5), level))


@each_method
@pytest.mark.parametrize("objects", ["dark", "bright"])
def test_one_level_has_no_object_and_earns_a_warning(name, objects):
    for level in FLAT:
        for shape in ((4, 5), (1, 1)):
            with pytest.warns(UmbralWarning, match="same level") as caught:
                mask = binarize(np.full(shape, level), name, objects=objects)
            assert mask.shape == shape and not mask.any()
            assert [warning.filename for warning in caught] == [__file__]


@each_method
def test_values_that_floats_cannot_tell_apart_are_not_called_one_level(name):
    with pytest.raises(ValueError, match=r"too close.*Subtract"):
        binarize(np.array([[0, 1], [5, 9]]) + 2**62, name)


@each_global
def test_no_answer_names_the_method_and_another_to_try(name):
    for image in ([1, 2, 2, 3, 3, 3, 4, 4, 5], [0, 1, 2], [7] * 999 + [8, 9]):
        t = outcome(METHODS[name].function, image)
        if isinstance(t, ValueError):
            assert isinstance(t, ThresholdError) and name in str(t) and "Try otsu" in str(t)
        else:
            assert min(image) <= t < max(image)


def test_fewer_levels_than_classes():
    with pytest.raises(ThresholdError, match=r"4 classes.*only 3.*Try classes=3"):
        umbral.threshold_multiotsu([1, 5, 9], classes=4)
    assert umbral.separability([4, 4]) == 0


@pytest.mark.parametrize("name", [name for name in LOCAL if not METHODS[name].rule.whole_image])
@pytest.mark.parametrize("shape", [(2, 2), (1, 7), (6, 1), (3, 5)])
def test_a_window_larger_than_the_image_sees_it_mirrored(name, shape):
    if METHODS[name].rule.grid({"tile": 2, "window": 3, "stroke": 1}) > 1:
        expected = binarize(image := picture(shape), "otsu")
    else:
        image = np.random.RandomState(2).randint(0, 256, shape).astype(np.uint8)
        expected = binarize(np.pad(image, 30, "reflect"), name)[30:-30, 30:-30]
    assert np.array_equal(binarize(image, name), expected)
