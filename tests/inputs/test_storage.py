"""A picture gives the same mask however it is stored."""

import numpy as np
import pytest
from inputs.every import (
    COUNTERS,
    each_global,
    each_local,
    each_method,
    each_surface,
    no_warnings,
    outcome,
    picture,
)
from PIL import Image

import umbral
from umbral import METHODS, binarize
from umbral.core.windows import window_sums

pytestmark = [no_warnings, pytest.mark.filterwarnings("ignore:chen_li's minimum")]
PICTURE = picture()
DEEP = PICTURE * np.uint16(16) + np.random.RandomState(1).randint(0, 16, PICTURE.shape, np.uint16)


def disguises(image):
    return {
        "nested lists": image.tolist(),
        "Pillow": Image.fromarray(image),
        "column order": np.asfortranarray(image),
        "negative strides": image[::-1, ::-1].copy()[::-1, ::-1],
        "one channel of three": np.dstack([image] * 3)[..., 1],
        "masked nowhere": np.ma.masked_array(image),
        "times 257": image * np.uint16(257),
        "times 257, big-endian": (image * np.uint16(257)).astype(">u2"),
        "over 255, via float32": (image / np.float32(255)).astype(float),
        "times 1/255": image * (1 / 255),
        **{f"over 255 in {t}": (image / 255).astype(t) for t in ("f2", "f4", ">f4", "f8", "g")},
        **{f"in {t}": image.astype(t) for t in ("u2", "i2", ">i4", "i8", "u8", "f2", "f4", "f8")},
    }


DISGUISES = disguises(PICTURE)


@each_method
@pytest.mark.parametrize("objects", ["dark", "bright"])
def test_an_eight_bit_picture_is_known_in_any_disguise(name, objects):
    image = PICTURE if objects == "dark" else 255 - PICTURE
    expected = binarize(image, name, objects=objects)
    assert expected.any()
    for how, stored in disguises(image).items():
        before = np.array(stored)
        assert np.array_equal(binarize(stored, name, objects=objects), expected), how
        assert np.array_equal(stored, before), how


@each_global
@pytest.mark.parametrize("bins", [None, 50, 256])
def test_a_threshold_is_in_the_images_own_units(name, bins):
    expected = METHODS[name].function(PICTURE, bins=bins) >= PICTURE
    for how, stored in DISGUISES.items():
        t = METHODS[name].function(stored, bins=bins)
        assert np.array_equal(np.asarray(stored) <= t, expected), how


@each_surface
def test_a_surface_is_in_the_images_own_units(name):
    expected = METHODS[name].surface(PICTURE)
    for how, stored in DISGUISES.items():
        t, unit = METHODS[name].surface(stored), float(np.max(stored)) / PICTURE.max()
        assert np.array_equal(np.asarray(stored) <= t, expected >= PICTURE), how
        assert np.allclose(t / unit, expected, atol=0.3), how


def test_the_counting_functions_see_through_disguises_too():
    classes = np.digitize(PICTURE, umbral.threshold_multiotsu(PICTURE), right=True)
    for how, stored in DISGUISES.items():
        assert np.array_equal(umbral.histogram(stored).counts, umbral.histogram(PICTURE).counts)
        assert umbral.separability(stored) == umbral.separability(PICTURE), how
        t = umbral.threshold_multiotsu(stored)
        assert np.array_equal(sum(np.asarray(stored) > level for level in t), classes), how


@each_global
@pytest.mark.parametrize("shape", [(-1,), (5, 9, 58), (5, 3, 3, 58), (45, 58, 1)])
def test_global_methods_take_any_number_of_dimensions(name, shape):
    options = {"window": 1} if METHODS[name].family == "spatial" else {}
    expected = binarize(PICTURE, name, **options).reshape(shape)
    assert np.array_equal(binarize(PICTURE.reshape(shape), name, **options), expected)


@pytest.mark.parametrize("low, high", [(0, 4095), (-32768, 32767), (10**9, 10**9 + 65535)])
def test_other_integers_get_a_bin_for_each_level(low, high):
    h = umbral.histogram([low, low + 1, low + 1, high])
    assert np.array_equal(h.levels, np.arange(low, high + 1))
    assert h.counts[[0, 1, -1]].tolist() == [1, 2, 1]


@each_global
def test_only_shape_methods_regroup_the_levels(name):
    if METHODS[name].rule:
        bins = len(METHODS[name].rule.histogram(DEEP).counts)
        assert bins <= 256 if METHODS[name].family == "shape" else bins == np.ptp(DEEP) + 1
    assert np.mean(binarize(DEEP, name) == binarize(PICTURE, name)) > 0.9


@pytest.mark.parametrize("image", [DEEP / 7, DEEP.astype("f4") / 4096, DEEP.astype(int) * 999])
@pytest.mark.parametrize("bins", [None, 2, 1000])
def test_wider_values_get_equal_bins_and_an_exact_split(image, bins):
    h = umbral.histogram(image, bins)
    assert len(h.counts) == (bins or 256)
    assert np.allclose(np.diff(h.levels), np.ptp(image) / len(h.counts), rtol=1e-3)
    chosen = int(umbral.threshold_otsu(umbral.Histogram(h.counts)))
    assert np.sum(image <= umbral.threshold_otsu(image, bins=bins)) == h.counts[: chosen + 1].sum()


@each_local
@pytest.mark.parametrize(
    "image, white",
    [(DEEP, 4095), (DEEP // 4, 1023), (DEEP / 4096, 1), (DEEP / 20, 255), (DEEP * 1e3, 2**22 - 1)],
)
def test_gray_level_parameters_follow_the_data_range(name, image, white):
    mask = binarize(image, name)
    assert np.array_equal(mask, binarize(image, name, data_range=white))
    assert np.mean(mask == binarize(image * (255 / white), name, data_range=255)) > 0.995


@each_local
@pytest.mark.parametrize("unit", [2.0**-300, 2.0**-40, 2.0**300])
def test_local_methods_do_not_mind_the_unit(name, unit):
    expected = binarize(DEEP / 4096, name)
    assert np.array_equal(binarize(DEEP / 4096 * unit, name, data_range=unit), expected)


def test_a_global_gray_level_parameter_follows_the_data_range():
    mask = binarize(DEEP, "ght", nu=1e6, tau=60)
    assert np.array_equal(mask, binarize(DEEP, "ght", nu=1e6, tau=30, data_range=8190))
    assert not np.array_equal(mask, binarize(DEEP, "ght", nu=1e6, tau=60, data_range=255))


@each_method
@pytest.mark.parametrize("dtype", [np.int8, np.int16, np.int64])
def test_negative_values_work_unless_the_method_needs_a_true_zero(name, dtype):
    mask = outcome(binarize, (PICTURE.astype(int) - 128).astype(dtype), name)
    if getattr(METHODS[name].rule, "needs_zero", False):
        assert "needs a true zero" in str(mask) and "Subtract the minimum" in str(mask)
    else:
        assert np.mean(mask == binarize(PICTURE, name)) > 0.95


@pytest.mark.parametrize("function", COUNTERS)
def test_counting_leaves_the_image_and_its_mask_alone(function):
    image, keep = np.ma.masked_greater(PICTURE / 3, 70), PICTURE > 55
    function(image, mask=keep)
    assert np.array_equal(image.data, PICTURE / 3) and np.array_equal(image.mask, PICTURE > 210)
    assert np.array_equal(keep, PICTURE > 55)


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
@pytest.mark.parametrize("window", [3, 17, 257, 301])
def test_window_sums_of_integers_are_exact(dtype, window):
    block = np.full((window, window + 1), np.iinfo(dtype).max, dtype)
    block[0, 0] -= 1
    full = int(np.iinfo(dtype).max) * window**2
    assert window_sums(block, window).tolist() == [[full - 1, full]]


@pytest.mark.parametrize("offset", [1e6, 1e9, 1e12])
def test_variances_survive_a_large_offset(offset):
    image = DEEP / 16
    t = umbral.threshold_niblack(image + offset, k=-1) - offset
    assert np.allclose(t, umbral.threshold_niblack(image, k=-1), atol=0.01)
    for name in ("otsu", "kittler", "tsai"):
        assert np.array_equal(binarize(image + offset, name), binarize(image, name))
