import os

import numpy as np
import pytest
from made_files import DEEP, GRAY, RGB
from PIL import Image

from umbral import read_image, write_image
from umbral.files.read import read_picture
from umbral.files.write import FORMATS

pytestmark = pytest.mark.filterwarnings("error")

MASK = GRAY > 99


@pytest.mark.parametrize("suffix", [s for s, kind in FORMATS.items() if kind.name != "JPEG"])
def test_a_mask_comes_back_with_true_as_white(suffix, tmp_path):
    path = tmp_path / f"máscara 1{suffix.upper()}"
    for mask in (MASK, MASK.T[::-1], np.ones((1, 1), bool), np.zeros((2, 3), bool)):
        write_image(path, mask)
        assert np.array_equal(read_image(path), 255 * mask)
        with Image.open(path) as elsewhere:
            assert np.array_equal(elsewhere.convert("L"), 255 * mask)
    assert os.listdir(tmp_path) == [path.name]


@pytest.mark.parametrize(
    ("image", "suffixes"),
    [
        (GRAY, ".png .tif .bmp .gif .webp .pgm"),
        (RGB, ".png .tif .bmp .webp .ppm"),
        (RGB[:3, :4], ".png .tif"),
        (DEEP[..., 0], ".png .tif .pgm"),
        (GRAY.astype(np.uint16), ".png .tif .pgm"),
        (DEEP, ".png .tif"),
        (GRAY / 7 - 9, ".tif"),
        (GRAY.astype(np.int64) << 40, ".tif"),
    ],
)
def test_pictures_come_back_exactly(image, suffixes, tmp_path):
    for suffix in suffixes.split():
        write_image(tmp_path / f"a{suffix}", image.astype(image.dtype.newbyteorder(">")))
        result = read_image(tmp_path / f"a{suffix}", color=image.ndim == 3)
        assert result.dtype == image.dtype
        assert np.array_equal(result, image)


@pytest.mark.parametrize("suffix", [".png", ".tif", ".webp"])
def test_transparency_is_written(suffix, tmp_path):
    rgba = np.dstack([RGB, GRAY[::-1]])
    write_image(tmp_path / f"a{suffix}", rgba)
    with Image.open(tmp_path / f"a{suffix}") as elsewhere:
        assert np.array_equal(elsewhere, rgba)


def test_8_bits_stored_otherwise_are_written_as_8_bits(tmp_path):
    for stored in (GRAY / 255, GRAY / np.float32(255), GRAY / 1, GRAY.tolist(), GRAY[..., None]):
        write_image(tmp_path / "a.png", stored)
        assert read_image(tmp_path / "a.png").dtype == np.uint8
        assert np.array_equal(read_image(tmp_path / "a.png"), GRAY)


def test_a_photograph_can_be_a_jpeg(tmp_path):
    write_image(tmp_path / "a.jpg", np.full((8, 8, 3), [0.8, 0.4, 0.2]))
    assert np.allclose(read_image(tmp_path / "a.jpg", color=True), [204, 102, 51], atol=2)


@pytest.mark.parametrize(
    ("name", "image", "message"),
    [
        ("a.jpg", MASK, r"blur a mask.*\.png"),
        ("a.jpg", np.zeros((2, 2, 4)), "transparency"),
        ("a.bmp", DEEP, "holds 0 to 255"),
        ("a.pgm", RGB, "color"),
        ("a.pbm", GRAY, "only masks"),
        ("a.png", [[-1, 5]], r"from -1 to 5.*\.tif"),
        ("a.png", [[-0.3, 0.9]], r"from -0.3 to 0.9"),
        ("a.png", [[0, 1.1]], "clip"),
        ("a.png", [[0.5, np.nan]], "nan"),
        ("a.png", [1, 2], "shape"),
        ("a.png", np.zeros((0, 3)), "empty"),
        ("a.png", np.ma.masked_equal([[1, 2]], 2), "filled"),
        ("a.jpg", np.zeros((1, 65_501), np.uint8), r"65,500 pixels a side.*\.png"),
        ("a.gif", np.zeros((65_536, 1), bool), "65,535 pixels a side"),
        ("a.webp", np.zeros((1, 16_384), bool), "16,383 pixels a side"),
        ("a.pgn", GRAY, "Did you mean"),
        ("a", GRAY, "extension"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(name, image, message, tmp_path):
    with pytest.raises(ValueError, match=f"{name}'.*{message}"):
        write_image(tmp_path / name, image)
    assert os.listdir(tmp_path) == []


def test_long_doubles_never_make_a_file_that_cannot_be_read(tmp_path):
    try:
        write_image(tmp_path / "a.tif", GRAY.astype(np.longdouble))
    except ValueError as refusal:
        assert "astype(float)" in str(refusal)
    else:  # On this platform they have 64 bits.
        assert np.array_equal(read_image(tmp_path / "a.tif"), GRAY)


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"no folder .*gone"):
        write_image(tmp_path / "gone" / "a.png", MASK)


@pytest.mark.parametrize("accident", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_a_failed_write_leaves_the_old_file_and_nothing_else(accident, tmp_path, monkeypatch):
    def half_save(image, file, kind):
        file.write(b"\x89PNG")
        raise accident

    write_image(tmp_path / "a.png", GRAY)
    monkeypatch.setattr(Image.Image, "save", half_save)
    for name in ("a.png", "b.png"):
        with pytest.raises(type(accident)):
            write_image(tmp_path / name, MASK)
    assert os.listdir(tmp_path) == ["a.png"]
    assert np.array_equal(read_image(tmp_path / "a.png"), GRAY)


@pytest.mark.parametrize("dpi", [600, 299.5, (204, 98)])
@pytest.mark.parametrize("suffix", [".png", ".tif", ".bmp"])
def test_the_resolution_is_stored(suffix, dpi, tmp_path):
    path, pair = tmp_path / f"a{suffix}", pytest.approx(np.broadcast_to(dpi, 2), abs=0.02)
    for image, bits in [(MASK, None), (MASK, 1), (RGB if suffix == ".bmp" else DEEP, None)]:
        write_image(path, image, dpi=dpi, bits=bits)
        with Image.open(path) as elsewhere:
            assert tuple(map(float, elsewhere.info["dpi"])) == pair
        assert read_picture(path).dpi == pair
    write_image(path, MASK)
    assert suffix == ".bmp" or read_picture(path).dpi is None  # A BMP always states one.


@pytest.mark.parametrize("suffix", [".png", ".tif", ".bmp", ".pbm"])
def test_a_mask_one_bit_deep(suffix, tmp_path):
    path, mask = tmp_path / f"a{suffix}", MASK[:, :43]
    write_image(path, mask, bits=1)
    assert np.array_equal(read_image(path), 255 * mask)
    with Image.open(path) as elsewhere:
        assert elsewhere.mode == "1"
        assert suffix != ".tif" or elsewhere.info["compression"] == "group4"
        assert np.array_equal(elsewhere, mask)


@pytest.mark.parametrize(
    ("name", "image", "options", "message"),
    [
        ("a.png", GRAY, {"bits": 1}, "only masks"),
        ("a.png", MASK, {"bits": 4}, "bits must be 1"),
        ("a.webp", MASK, {"bits": 1}, "one bit deep"),
        ("a.gif", MASK, {"dpi": 300}, "cannot store a resolution"),
        *[("a.tif", MASK, {"dpi": dpi}, "dpi must") for dpi in (0, np.nan, "600", True, (1, 2, 3))],
    ],
)
def test_wrong_options_are_refused(name, image, options, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        write_image(tmp_path / name, image, **options)
    assert os.listdir(tmp_path) == []
