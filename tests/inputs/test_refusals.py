"""Bad input is refused with a message that names the cause and the remedy."""

import inspect
import io
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from inputs.every import FUNCTIONS, each_function, each_local, each_method, no_warnings, picture
from PIL import Image

import umbral
from umbral import METHODS, Histogram, binarize
from umbral.core.parameters import Choice

pytestmark = no_warnings
PICTURE = picture((12, 14))
NOT_GRAY_PIXELS = [
    (np.zeros((5, 6, 3), np.uint8), ValueError, r"\(5, 6, 3\).*to_gray"),
    (np.zeros((5, 6, 4)), ValueError, "to_gray"),
    (Image.new("RGB", (5, 6)), ValueError, "to_gray"),
    (Image.new("P", (5, 6)), ValueError, "read_image"),
    (Image.new("CMYK", (5, 6)), ValueError, "mode CMYK.*read_image"),
    (bytearray(b"GIF89a"), TypeError, "read_image"),
    (memoryview(b"GIF89a"), TypeError, "read_image"),  # What an upload button holds.
    (np.histogram(PICTURE), ValueError, r"umbral\.Histogram"),
    ("page.png", TypeError, "read_image"),
    (Path("page.png"), TypeError, "read_image"),
    (io.BytesIO(b"GIF89a"), TypeError, "read_image"),
    (np.zeros((0, 5)), ValueError, r"empty.*\(0, 5\)"),
    ([], ValueError, "empty"),
    ([[1, 2], [3]], ValueError, "same length"),
    (np.ones((2, 2), complex), TypeError, "real numbers.*complex"),
    ([["1", "2"]], TypeError, "real numbers"),
    ([[1, None]], TypeError, "real numbers"),
    (None, TypeError, "not None"),
    (..., TypeError, r"not \.\.\."),
    ({1: 2}, TypeError, "not a dict"),
    (umbral.samples.degraded_page(shape=(64, 64)), TypeError, r"Page.*\.image"),
]


def taking(parameter):
    functions = [f for f in FUNCTIONS if parameter in inspect.signature(f).parameters]
    return pytest.mark.parametrize("function", functions, ids=lambda f: f.__name__)


@each_function
def test_what_is_not_a_gray_image(function):
    for given, error, message in NOT_GRAY_PIXELS:
        with pytest.raises(error, match=message):
            function(given)


@pytest.mark.parametrize("mode", ["P", "PA", "LA", "CMYK", "YCbCr", "HSV", "LAB"])
def test_pillow_numbers_that_are_not_light_are_never_taken_for_it(mode, tmp_path):
    image = Image.new(mode, (5, 6))
    saving = partial(umbral.write_image, tmp_path / "a.png")
    for function in (umbral.to_gray, saving, umbral.chroma_key, umbral.explore, umbral.compare):
        with pytest.raises((TypeError, ValueError), match="read_image"):
            function(image)


def test_what_is_no_picture_cannot_be_converted_or_saved_either(tmp_path):
    matte = umbral.chroma_key([[[20, 200, 40]]])
    for function in (umbral.to_gray, partial(umbral.write_image, tmp_path / "a.png")):
        with pytest.raises(ValueError, match="same length"):
            function([[1, 2], [3]])
        with pytest.raises(TypeError, match=r"Matte.*\.alpha"):
            function(matte)


@each_local
@pytest.mark.parametrize("shape", [(8,), (2, 2, 1, 2)])
def test_local_methods_need_two_dimensions(name, shape):
    with pytest.raises(ValueError, match="2-D"):
        binarize(np.arange(8).reshape(shape), name)


@each_method
def test_a_mask_cannot_come_from_a_histogram(name):
    with pytest.raises(TypeError, match="needs the image"):
        binarize(Histogram([1, 2, 3]), name)


@taking("window")
def test_an_even_window_is_refused_with_an_odd_one_to_use(function):
    with pytest.raises(ValueError, match=r"window.*14.*15"):
        function(PICTURE, window=14)
    with pytest.raises(ValueError, match=r"2,001, not 2003"):
        function(PICTURE, window=2003)


@each_method
def test_each_parameter_is_held_to_its_range(name):
    for key, (default, kind) in METHODS[name].parameters.items():
        bad = ["15", [default], True] + [None] * (default is not None)
        if not isinstance(kind, Choice):
            bad += [np.nan, np.inf, 10**400, 2 * kind.high + 1, kind.low - abs(kind.low) - 1]
            bad += [default + 0.5] if kind.whole or kind.odd else []
        for value in bad:
            with pytest.raises((TypeError, ValueError), match=key) as refusal:
                binarize(PICTURE, name, **{key: value})
            assert str(value)[:4] in str(refusal.value) and len(str(refusal.value)) < 200


@each_method
@pytest.mark.filterwarnings("ignore::umbral.UmbralWarning")
def test_numpy_numbers_serve_as_parameters(name):
    defaults = {key: p.default for key, p in METHODS[name].parameters.items()}
    narrow = {k: np.uint8(v) if v in range(256) else np.array(v)[()] for k, v in defaults.items()}
    assert np.array_equal(binarize(picture(), name, **narrow), binarize(picture(), name))


@each_method
def test_an_unknown_parameter_is_named_with_its_nearest_match(name):
    with pytest.raises(TypeError, match="'radius'"):
        binarize(PICTURE, name, radius=3)
    for key in METHODS[name].parameters:
        with pytest.raises(TypeError, match=f"Did you mean '{key}'"):
            binarize(PICTURE, name, **{key + "s": 1})
    with pytest.raises(TypeError, match="Did you mean 'objects'"):
        binarize(PICTURE, name, object="bright")


@each_method
def test_an_unknown_name_gets_its_nearest_match(name):
    for slip in (name.upper(), name + "s", f"threshold_{name}", f"binarize_{name}"):
        with pytest.raises(ValueError, match=f"Did you mean '{name}'"):
            binarize(PICTURE, slip)
    with pytest.raises(ValueError, match="Did you mean 'bright'"):
        binarize(PICTURE, name, objects="light")


def test_a_threshold_in_place_of_a_method_is_pointed_to_a_comparison():
    with pytest.raises(TypeError, match="image <= 128"):
        binarize(PICTURE, 128)


@each_local
def test_a_parameter_without_its_name_is_shown_how_to_write_it(name):
    first = next(iter(METHODS[name].parameters))
    with pytest.raises(TypeError, match=f"binarize_{name}.*{first}=15"):
        METHODS[name].function(PICTURE, 15)


@taking("bins")
def test_bad_bins_and_masks(function):
    for bins in (1, 65_537, 10**12, 2.5):
        with pytest.raises(ValueError, match=f"bins must be .* 2 to 65,536, not {bins}"):
            function(PICTURE, bins=bins)
    with pytest.raises(ValueError, match=r"mask has shape \(14, 12\).*\(12, 14\)"):
        function(PICTURE, mask=PICTURE.T > 0)
    with pytest.raises(TypeError, match="mask must be True"):
        function(PICTURE, mask=PICTURE / 255)
    with pytest.raises(ValueError, match="masked"):
        function(PICTURE, mask=PICTURE == 0)
    with pytest.raises(TypeError, match="read_image"):
        function(PICTURE, mask="mask.png")


@taking("data_range")
def test_a_bad_data_range(function):
    for white in (0, -1, np.nan, (0, 255)):
        with pytest.raises((TypeError, ValueError), match="data_range must be"):
            function(PICTURE, data_range=white)


@pytest.mark.parametrize("classes", [1, 33, 10**9, 2.5])
def test_classes_out_of_range(classes):
    with pytest.raises(ValueError, match=f"classes must be .* 2 to 32, not {classes}"):
        umbral.threshold_multiotsu(PICTURE, classes)


@pytest.mark.parametrize(
    "counts, levels, message",
    [
        ([3, -1, 3], None, "negative.*-1"),
        ([1, 2, 3], [0, 2, 1], "increasing"),
        ([1, 2, 3], [0, 1, 1], "repeated"),
        ([1, 2, 3], [0, 1], "3 counts but 2 levels"),
        (*np.histogram([1, 2, 3], bins=4), "edges.*centers"),
        ([0, 0], None, "empty"),
        ([], None, "flat list"),
        ([[1, 2], [3]], None, "flat list"),
        (PICTURE, None, r"umbral\.histogram"),
        ([1, np.nan], None, "finite"),
        ([1, 1], [0, np.inf], "finite"),
        ([1e308, 1e308], None, "largest count"),
        (np.ones(65_537), None, "65,536"),
    ],
)
def test_bad_histograms(counts, levels, message):
    with pytest.raises(ValueError, match=message):
        Histogram(counts, levels)


def test_histograms_add_only_level_for_level():
    parts = [umbral.histogram(part) for part in (PICTURE[:5], PICTURE[5:])]
    assert np.array_equal(sum(parts).counts, umbral.histogram(PICTURE).counts)
    assert (Histogram([2**62, 1]) + Histogram([2**62, 1])).total == 2.0**63
    with pytest.raises(ValueError, match="levels are the same"):
        umbral.histogram([0.11, 0.5]) + umbral.histogram([0.33, 0.9])


@pytest.mark.parametrize("other", [PICTURE / 255, PICTURE * (1 / 255), PICTURE / np.float32(255)])
def test_the_histograms_of_eight_bit_fractions_add(other):
    first, second = PICTURE[:5] / 255, other[5:]
    h = umbral.histogram(first) + umbral.histogram(second)
    assert np.array_equal(h.counts, umbral.histogram(PICTURE).counts)
    below = [np.sum(first <= t) + np.sum(second.astype(float) <= t) for t in h.levels]
    assert below == np.cumsum(h.counts).tolist()
