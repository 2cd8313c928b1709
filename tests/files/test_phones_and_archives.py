"""JPEGs with trailers and gaps, JPEG 2000, AVIF's brands, and the faults of an old Pillow."""

import struct

import imagecodecs
import numpy as np
import PIL
import pytest
from made_files import BLOCKS, DEEP, GRAY, RGB, encoded
from PIL import Image, ImageOps

from umbral import read_image
from umbral.core.errors import UmbralWarning

pytestmark = pytest.mark.filterwarnings("error")

PHOTO = np.tile(RGB, (3, 2, 1))
TRAILERS = [b"", bytes(900), DEEP.tobytes() + b"SEFT", b"\xff\xe1\0\x09junk" * 9]
CODINGS = [{}, {"progressive": True}, {"restart_marker_rows": 1}, {"subsampling": 0}]


@pytest.mark.parametrize("options", CODINGS, ids=str)
@pytest.mark.parametrize("trailer", TRAILERS, ids=len)
def test_a_whole_jpeg_opens_whatever_follows_it(options, trailer):
    data = encoded(PHOTO, "JPEG", **options)
    assert np.array_equal(read_image(data + trailer), read_image(data))
    with pytest.warns(UmbralWarning, match="no end marker"):
        assert np.array_equal(read_image(data[:-2] + trailer), read_image(data))


@pytest.mark.parametrize("options", CODINGS, ids=str)
@pytest.mark.parametrize("ending", [*TRAILERS, b"\xff\xd9"], ids=len)
def test_a_jpeg_that_lacks_rows_is_never_passed_in_silence(options, ending):
    for picture in (PHOTO, PHOTO[..., 0], Image.fromarray(PHOTO).convert("CMYK")):
        data = encoded(picture, "JPEG", **options)
        cuts = [len(data) * n // 20 for n in range(5, 20, 2)]
        for cut in [*cuts, data.rfind(b"\xff\xd2") % len(data) - 2]:
            if cut < len(data) - 9:
                with pytest.raises((ValueError, UmbralWarning), match=r"truncated|rows"):
                    read_image(data[:cut] + ending)


@pytest.mark.parametrize("ending", [b"", b"\xff\xd9"], ids=len)
def test_zeros_in_place_of_the_last_rows(ending):
    data = encoded(PHOTO, "JPEG")
    with pytest.raises(ValueError, match="last rows"):
        read_image(data[: len(data) // 2] + bytes(5 * len(data)) + ending)


def test_a_blank_margin_may_be_all_zeros():
    page = np.pad(GRAY, [(0, 1000), (0, 400)], constant_values=255)
    data = encoded(page, "JPEG", optimize=True)
    assert bytes(200) in data[-210:]
    assert np.all(read_image(data)[100:] == 255)


def test_rows_lost_from_the_middle_of_a_jpeg():
    data = encoded(PHOTO, "JPEG", restart_marker_rows=1)
    with pytest.warns(UmbralWarning, match="rows"):
        read_image(data[: data.rindex(b"\xff\xd1")] + data[data.rindex(b"\xff\xd2") :])


@pytest.mark.parametrize("options", CODINGS, ids=str)
def test_a_picture_that_is_really_gray_is_not_taken_for_a_gap(options):
    assert np.all(
        read_image(encoded(np.full((40, 40, 3), 128, np.uint8), "JPEG", **options)) == 128
    )


def test_a_12_bit_jpeg_is_not_called_damaged():
    with pytest.raises(ValueError, match=r"not supported.*12 bits"):
        read_image(imagecodecs.jpeg8_encode(DEEP[..., 0] >> 4, bitspersample=12))


@pytest.mark.parametrize("container", ["jp2", "j2k"])
@pytest.mark.parametrize(
    ("picture", "bits"), [(GRAY, 8), (RGB, 8), (DEEP, 16), (DEEP[..., 0] >> 4, 12)]
)
def test_jpeg_2000_keeps_its_numbers(picture, bits, container):
    data = imagecodecs.jpeg2k_encode(picture, codecformat=container, bitspersample=bits)
    assert np.array_equal(read_image(data, color=picture.ndim == 3), picture)
    with pytest.raises(ValueError, match="truncated"):
        read_image(data[: len(data) * 2 // 3])


@pytest.mark.parametrize("brand", [b"mif1", b"miaf", b"MA1B"])
def test_avif_under_a_general_brand(brand):
    data = encoded(BLOCKS, "AVIF")
    assert np.array_equal(read_image(data[:8] + brand + data[12:]), read_image(data))


def run_length_bmp(bits, runs):
    """Four pixels in a row, with a palette in which entry n is the red 10 n."""
    palette = b"".join(bytes([0, 0, 10 * n, 0]) for n in range(16))
    header = struct.pack("<IiiHHIIiiII", 40, 4, 1, 1, bits, 8 // bits, len(runs), 0, 0, 16, 0)
    return b"BM" + struct.pack("<III", 118 + len(runs), 0, 118) + header + palette + runs


@pytest.mark.parametrize(
    ("bits", "runs", "red", "garbled"),
    [
        (4, b"\0\4\x12\x34\0\1", [10, 20, 30, 40], False),
        (8, b"\0\3\1\2\3\0\1\4\0\1", [10, 20, 30, 40], False),
        (4, b"\0\3\x12\x30\1\x40\0\1", [10, 20, 30, 40], True),
        (8, b"\1\1\0\2\2\0\1\4\0\1", [10, 0, 0, 40], True),
    ],
)
def test_an_old_pillow_costs_only_the_files_that_it_garbles(bits, runs, red, garbled):
    data = run_length_bmp(bits, runs)
    if garbled and int(PIL.__version__.split(".")[0]) < 13:
        with pytest.raises(ValueError, match=r"Pillow before 13.*Save it as PNG"):
            read_image(data)
    else:
        assert read_image(data, channel=0).tolist() == [red]


def test_the_reported_files(shared_data):
    reports = shared_data / "reports"
    assert np.array_equal(read_image(reports / "scan.jp2"), read_image(reports / "small_type.png"))
    excerpt = read_image(reports / "excerpt.png").astype(int)
    assert np.abs(read_image(reports / "general_brand.avif") - excerpt).mean() < 2
    with pytest.warns(UmbralWarning, match="no end marker"):
        assert np.abs(read_image(reports / "panorama.jpg") - excerpt).mean() < 2


@pytest.mark.thorough
def test_every_field_picture_has_pillows_pixels(shared_data):
    paths = [p for p in (shared_data / "field").rglob("*") if p.suffix in (".png", ".jpg")]
    assert len(paths) > 250
    for path in paths:
        with Image.open(path) as image:
            rgba = ImageOps.exif_transpose(image).convert("RGBA")
        expected = Image.alpha_composite(Image.new("RGBA", rgba.size, "white"), rgba).convert("RGB")
        assert np.array_equal(read_image(path, color=True), expected), path
