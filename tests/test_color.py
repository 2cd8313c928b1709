import tracemalloc

import numpy as np
import pytest
from PIL import Image

from umbral import to_gray

RGB = np.random.default_rng(0).integers(0, 256, (300, 400, 3), dtype=np.uint8)
DTYPES = ["?", "u1", "i1", ">u2", "i2", "u4", "i4", "u8", "i8", "f2", "f4", ">f8"]


def test_luma_is_rounded_rec_601():
    exact = (RGB.astype(int) @ [299, 587, 114] + 500) // 1000
    assert np.array_equal(to_gray(RGB), exact)
    assert np.abs(exact - np.asarray(Image.fromarray(RGB).convert("L"))).max() <= 1


def test_floats_are_not_rounded():
    assert np.allclose(to_gray(RGB / 255), RGB @ [0.299, 0.587, 0.114] / 255)


@pytest.mark.parametrize("dtype", [np.dtype(code) for code in DTYPES], ids=DTYPES)
def test_gray_stored_as_color_comes_back_exactly(dtype):
    if dtype.kind in "ui":
        values = [np.iinfo(dtype).min, 1, np.iinfo(dtype).max - 1, np.iinfo(dtype).max]
    else:
        values = [0, 0.1, 0.7, -3, np.inf, np.nan]
    gray = np.array([values], dtype)
    result = to_gray(np.dstack([gray] * 3).astype(dtype))
    assert result.dtype == dtype
    np.testing.assert_array_equal(result, gray)


def test_the_largest_integers_do_not_wrap():
    top = np.iinfo(np.int64).max
    assert to_gray(np.array([[[top, top - 1, top]]]))[0, 0] > top - 2048


@pytest.mark.parametrize(
    ("dtype", "white"),
    [("u1", 255), ("u2", 65535), ("u2", 4095), ("u2", 255), ("i8", 255), ("f4", 1), ("f8", 255)],
)
def test_transparency_shows_white_on_the_pictures_own_scale(dtype, white):
    black = np.zeros((1, 3, 4), dtype)
    black[0, :, 3] = [0, white / 5, white]
    assert np.allclose(to_gray(black), [[white, 0.8 * white, 0]])


def test_a_wholly_clear_picture_is_white():
    assert to_gray(np.array([[[9, 900, 9, 0]]], np.uint16)) == 65535


def test_a_gray_picture_is_copied():
    gray = RGB[..., 0]
    for stored in (gray, gray[..., None]):
        assert np.array_equal(to_gray(stored), gray)
        assert not np.shares_memory(to_gray(stored), gray)


def test_a_pixel_with_a_hidden_channel_stays_hidden():
    rgb = np.ma.masked_equal([[[1, 1, 1], [5, 9, 5]]], 9)
    assert to_gray(rgb).tolist() == [[1, None]]


def test_no_float_copy_of_the_whole_picture_is_made():
    rgb = np.tile(RGB, (6, 6, 1))
    tracemalloc.start()
    to_gray(rgb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < rgb.nbytes


@pytest.mark.parametrize(
    ("image", "error", "message"),
    [
        ("cat.png", TypeError, "read_image"),
        (np.zeros((2, 2, 3), complex), TypeError, "complex"),
        (np.zeros((3, 8, 8)), ValueError, "moveaxis"),
        ([1, 2, 3], ValueError, r"not \(3,\)"),
        (np.zeros((0, 5, 3)), ValueError, "empty"),
    ],
)
def test_other_things_are_refused(image, error, message):
    with pytest.raises(error, match=message):
        to_gray(image)
