"""TIFFs with the habits of ImageJ, MetaMorph, Zeiss and GDAL, and choosing a channel."""

import struct

import numpy as np
import pytest
import tifffile
from made_files import DEEP, GRAY, RGB, encoded, tiff
from PIL import Image

from umbral import binarize, read_image, score
from umbral.core.errors import UmbralWarning
from umbral.files.read import read_picture

pytestmark = pytest.mark.filterwarnings("error", "ignore:Read the first")

TABLE = RGB.reshape(-1, 3)[:256].T.astype(np.uint16) * 257


def without(data, *codes):
    """Give tags a private number, so that a reader finds them missing."""
    data = bytearray(data)
    (first,) = struct.unpack_from("<I", data, 4)
    for entry in range(first + 2, first + 2 + 12 * data[first], 12):
        if struct.unpack_from("<H", data, entry)[0] in codes:
            struct.pack_into("<H", data, entry, 60000 + entry)
    return bytes(data)


def with_no_data(pixels, text, **options):
    return tiff(pixels, extratags=[(42113, "s", 0, text)], **options)


@pytest.mark.parametrize("picture", [GRAY, DEEP[..., 0], GRAY / np.float32(7), RGB, DEEP])
@pytest.mark.parametrize("codes", [(259,), (262,), (278,), (279,), (259, 262, 284, 296)])
def test_a_missing_tag_takes_its_usual_value(picture, codes):
    data = without(tiff(picture, metadata=None), *codes)
    assert np.array_equal(read_image(data, color=picture.ndim == 3), picture)


def test_a_strip_that_overstates_its_length_is_read():
    data = bytearray(tiff(GRAY, compression="lzw"))
    struct.pack_into("<I", data, data.index(struct.pack("<HHI", 279, 4, 1)) + 8, 9000)
    assert np.array_equal(read_image(data), GRAY)


@pytest.mark.parametrize("table", [{"colormap": TABLE}, {"photometric": "miniswhite"}])
def test_imagej_display_tables_leave_the_numbers_alone(table):
    data = tiff(GRAY, description="ImageJ=1.54f\n", metadata=None, **table)
    assert np.array_equal(read_image(data), GRAY)
    assert not np.array_equal(read_image(tiff(GRAY, **table)), GRAY)


@pytest.mark.parametrize(
    ("axes", "options"),
    [
        ("ZCYX", {"imagej": True}),
        ("ZCYX", {"imagej": True, "truncate": True}),
        ("ZCYX", {"ome": True, "compression": "zlib"}),
        ("CZYX", {"ome": True}),
        ("CZYX", {}),
    ],
)
def test_channels_that_are_stored_as_pages(axes, options):
    stack = np.stack([DEEP[..., 0] // n for n in range(1, 11)]).reshape(5, 2, 32, 48)
    stored = stack if axes == "ZCYX" else stack.swapaxes(0, 1)
    data = tiff(stored, metadata={"axes": axes}, **options)
    for z, c in np.ndindex(5, 2):
        found = read_picture(data, page=z, channel=c)
        assert np.array_equal(found.pixels, stack[z, c])
        assert (found.pages, found.channels) == (5, 2)
    assert np.array_equal(read_image(data, page=7), stored.reshape(10, 32, 48)[7])
    with pytest.warns(UmbralWarning, match="10 pages.*2 channels.*channel="):
        read_image(data)
    with pytest.raises(ValueError, match="2 channels, numbered 0 to 1"):
        read_image(data, channel=2)
    with pytest.raises(ValueError, match="5 pages"):
        read_image(data, page=5, channel=0)


def test_pages_of_different_sizes_keep_their_order():
    pages = [GRAY, GRAY[::2, ::2], ~GRAY, RGB, GRAY // 2]
    first, *rest = map(Image.fromarray, pages)
    data = encoded(first, "TIFF", save_all=True, append_images=rest)
    for n, page in enumerate(pages):
        assert np.array_equal(read_image(data, page.ndim == 3, n), page)


def test_the_slices_of_a_volume_are_pages():
    data = tiff(np.stack([GRAY, ~GRAY]), volumetric=True, tile=(16, 16))
    assert np.array_equal(read_image(data, page=1), ~GRAY)


@pytest.mark.parametrize("kind", ["PNG", "TIFF", "WEBP", "JPEG2000"])
def test_a_channel_is_untouched_by_alpha(kind):
    rgba = np.dstack([RGB, GRAY[::-1] // 2 + 1])
    for channel in range(4):
        assert np.array_equal(read_image(encoded(rgba, kind), channel=channel), rgba[..., channel])
    with pytest.warns(UmbralWarning, match="looks like data.*channel="):
        read_image(encoded(rgba, kind))


def test_a_channel_of_many_bands_or_of_inks():
    bands = np.dstack([DEEP, ~DEEP])
    data = tiff(np.moveaxis(bands, 2, 0), photometric="minisblack", planarconfig="separate")
    assert np.array_equal(read_image(data, channel=5), bands[..., 5])
    inks = tiff(bands[..., :4], photometric="separated")
    assert np.array_equal(read_image(inks, channel=3), bands[..., 3])


def test_wrong_channels():
    data = encoded(GRAY, "PNG")
    for channel in (1, -1):
        with pytest.raises(ValueError, match="only channel 0"):
            read_image(data, channel=channel)
    with pytest.raises(TypeError, match=r"channel must be a whole number.*red"):
        read_image(data, channel="red")
    with pytest.raises(ValueError, match="not both"):
        read_image(data, color=True, channel=0)


def test_only_a_band_that_looks_like_data_is_doubted():
    rgb, grain = np.tile(RGB, (4, 4, 1)), np.tile(GRAY, (4, 4))
    y, x = np.indices(grain.shape)
    cutout = np.clip(8 * (50 - np.hypot(y - 64, x - 96)), 0, 255)
    for alpha in (cutout, x * 255 / x.max(), np.full_like(x, 128)):
        read_image(encoded(np.dstack([rgb, alpha.astype(np.uint8)]), "PNG"))
    saturated, labels = (grain * 1.3).clip(0, 255).astype(np.uint8), grain // 64
    for band in (grain, saturated, labels, 0 * grain):
        with pytest.warns(UmbralWarning, match="channel="):
            read_image(encoded(np.dstack([rgb, band]), "TIFF"))


def test_an_imagej_stack_of_color_pictures():
    found = read_picture(tiff(np.stack([RGB, ~RGB]), imagej=True), page=1, channel=2)
    assert np.array_equal(found.pixels, ~RGB[..., 2])
    assert (found.pages, found.channels) == (2, 3)


@pytest.mark.parametrize(
    ("unit", "dpi"), [("micron", 127_000), (r"\u00B5m", 127_000), ("mm", 127), ("pixel", None)]
)
def test_imagej_calibration_is_a_resolution(unit, dpi):
    data = tiff(GRAY, imagej=True, resolution=(5, 5), metadata={"unit": unit})
    assert read_picture(data).dpi == (dpi and (dpi, dpi))


@pytest.mark.parametrize(
    ("dtype", "value", "text"),
    [
        ("i2", -9999, "-9999"),
        ("i2", -9999, "-9999.0"),
        ("u1", 0, "0"),
        ("u2", 65535, "65535"),
        ("f4", np.nan, "nan"),
        ("f4", np.nan, "-1.#QNAN"),
        ("f4", -9999.9, "-9999.9"),
        ("f4", np.finfo("f4").min, "-3.40282e+38"),
        ("f8", np.finfo("f8").min, "-1.79769313486231571e+308"),
    ],
)
def test_no_data_is_masked(dtype, value, text):
    hole = GRAY < 40
    pixels = GRAY.astype(dtype)
    pixels[hole] = value
    for channel in (None, 0):
        result = read_image(with_no_data(pixels, text), channel=channel)
        assert np.array_equal(result.mask, hole)
        assert result.dtype == dtype
        assert np.array_equal(result.compressed(), GRAY[~hole])


@pytest.mark.parametrize("text", ["-9999", "none", ""])
def test_a_no_data_value_that_no_pixel_can_have_masks_nothing(text):
    assert type(read_image(with_no_data(GRAY, text))) is np.ndarray


def test_no_data_under_jpeg_compression():
    pixels = np.full((64, 64, 3), 150, np.uint8)
    pixels[:32] = 0
    hidden = read_image(with_no_data(pixels, "0", compression="jpeg")).mask
    assert hidden[:32].all() and not hidden[32:].any()


def test_no_data_in_color():
    pixels = np.uint8([[[0, 0, 0], [200, 0, 0]]])
    data = with_no_data(pixels, "0", photometric="rgb")
    assert read_image(data).tolist() == [[None, 60]]
    assert read_image(data, color=True).tolist() == [[[None] * 3, [200, 0, 0]]]
    assert np.array_equal(read_image(with_no_data(GRAY, "7", colormap=TABLE)).mask, GRAY == 7)


@pytest.fixture
def reports(shared_data):
    return shared_data / "reports"


def test_the_reported_tiffs(reports):
    excerpt = np.array(Image.open(reports / "excerpt.png")).astype(int)
    assert np.array_equal(read_image(reports / "no_photometric.tif"), excerpt * 16)
    assert np.array_equal(read_image(reports / "metamorph.stk", page=3), excerpt + 300)
    assert np.array_equal(read_image(reports / "two_channels.lsm", channel=1), 255 - excerpt)
    assert np.array_equal(read_image(reports / "inks_and_alpha.tif"), excerpt)
    for page, plane in enumerate(tifffile.imread(reports / "compressed.lsm")):
        assert np.array_equal(read_image(reports / "compressed.lsm", page=page), plane)
    with pytest.warns(UmbralWarning, match="channel="):
        read_image(reports / "fourth_band.tif")
    mask = binarize(read_image(reports / "no_data.tif"), "otsu", objects="bright")
    assert score(mask, read_image(reports / "no_data_truth.png") > 0).f_measure > 0.9


def test_what_imagej_wrote(shared_data):
    paths = list((shared_data / "field" / "microscopy").glob("*.tif"))
    assert len(paths) == 9
    for path in paths:
        stored = tifffile.imread(path)
        for page, plane in enumerate(stored.reshape(-1, *stored.shape[-2:])):
            assert np.array_equal(read_image(path, page=page), plane), path
