"""Files made here, whose right pixels are known because we put them in."""

import io
import struct
import zlib

import imagecodecs
import numpy as np
import pillow_heif
import pytest
import tifffile
from made_files import BLOCKS, DEEP, FORMATS, GRAY, LOSSY, RGB, encoded, png, tiff
from PIL import Image, ImageCms, ImageOps

from umbral import read_image, to_gray
from umbral.core.errors import UmbralWarning

pytestmark = pytest.mark.filterwarnings("error")


def assert_same(result, expected, within=0):
    assert (result.shape, result.dtype) == (expected.shape, expected.dtype)
    assert np.abs(result.astype(float) - expected).max() <= within


@pytest.mark.parametrize("kind", FORMATS)
def test_every_format_is_known_by_its_content(kind, tmp_path):
    path = tmp_path / "a página.xyz"
    path.write_bytes(encoded(BLOCKS, kind))
    within = 6 * (kind in LOSSY)
    assert_same(read_image(path), BLOCKS, within)
    assert_same(read_image(path, color=True), np.dstack([BLOCKS] * 3), within)
    assert read_image(path).flags.writeable


@pytest.mark.parametrize("kind", ["PNG", "TIFF", "BMP", "WEBP", "PPM"])
def test_color_is_kept_or_turned_to_luma(kind):
    assert_same(read_image(encoded(RGB, kind), color=True), RGB)
    assert_same(read_image(encoded(RGB, kind)), to_gray(RGB))


def test_every_kind_of_source(tmp_path):
    data, path = encoded(GRAY, "PNG"), tmp_path / "wrong.jpg"
    path.write_bytes(data)
    with open(path, "rb") as file:
        for source in [path, str(path), data, bytearray(data), memoryview(data), file, file]:
            assert_same(read_image(source), GRAY)
        assert not file.closed


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "WEBP", "TIFF", "fax", "AVIF", "HEIC"])
def test_all_eight_orientations(kind):
    for orientation in range(1, 9):
        stored = Image.fromarray(np.isin(BLOCKS, [0, 50, 150]) if kind == "fax" else BLOCKS)
        exif = stored.getexif()
        exif[274] = orientation
        expected = np.asarray(ImageOps.exif_transpose(stored).convert("L"))
        if kind == "fax":
            data = encoded(stored, "TIFF", compression="group4", tiffinfo={274: orientation})
        else:
            data = encoded(np.array(stored), kind, exif=exif.tobytes())
        assert_same(read_image(data), expected, 8 * (kind in LOSSY))


def test_garbled_exif_is_ignored():
    for kind in ["JPEG", "PNG"]:
        assert_same(read_image(encoded(BLOCKS, kind, exif=b"Exif\0\0nonsense")), BLOCKS, 2)


@pytest.mark.parametrize("kind", ["PNG", "TIFF", "WEBP"])
def test_transparency_lies_over_white(kind):
    rgba = Image.fromarray(np.dstack([RGB, GRAY[::-1]]))
    expected = Image.alpha_composite(Image.new("RGBA", rgba.size, "white"), rgba).convert("RGB")
    assert_same(read_image(encoded(rgba, kind), color=True), np.asarray(expected), 1)


def test_transparency_in_heic():
    rgba = np.dstack([np.zeros_like(BLOCKS)] * 3 + [BLOCKS])
    assert_same(read_image(encoded(rgba, "HEIC")), 255 - BLOCKS, 6)


@pytest.mark.parametrize("kind", ["PNG", "GIF"])
def test_a_transparent_palette_entry(kind):
    image = Image.frombytes("P", (2, 1), b"\0\1")
    image.putpalette([200, 0, 0, 0, 0, 90])
    shown = read_image(encoded(image, kind, transparency=1), color=True)
    assert shown.tolist() == [[[200, 0, 0], [255, 255, 255]]]


@pytest.mark.parametrize(
    ("bits", "row", "clear", "expected"),
    [
        (1, b"\x40", 0, [255, 255]),
        (2, b"\x60", 1, [255, 170]),
        (4, b"\x12", 1, [255, 34]),
        (8, b"\1\2", 1, [255, 2]),
        (16, b"\0\1\0\2", 1, [65535, 2]),
    ],
)
def test_a_transparent_gray_at_every_depth(bits, row, clear, expected):
    chunks = (b"tRNS", struct.pack(">H", clear)), (b"IDAT", zlib.compress(b"\0" + row))
    assert read_image(png(2, 1, bits, 0, *chunks)).tolist() == [expected]


def test_png_keeps_16_bits():
    for pixels in (DEEP, DEEP[..., 0].copy()):
        assert_same(read_image(imagecodecs.png_encode(pixels), color=pixels.ndim == 3), pixels)
    gray_and_alpha = np.array([[[1000, 65535], [1000, 0]]], np.uint16)
    assert read_image(imagecodecs.png_encode(gray_and_alpha)).tolist() == [[1000, 65535]]


def test_pnm_keeps_deep_numbers_and_stretches_shallow_ones():
    assert read_image(b"P5 2 1 4095\n\x0f\xff\x00\x07").tolist() == [[4095, 7]]
    assert read_image(b"P2 2 1 4095\n4095 # white\n7").tolist() == [[4095, 7]]
    assert read_image(b"P2 2 1 15\n15 1\n").tolist() == [[255, 17]]
    assert_same(read_image(b"P6 48 32 65535\n" + DEEP.astype(">u2").tobytes(), color=True), DEEP)


@pytest.mark.parametrize("compression", [None, "lzw", "zlib", "packbits", "zstd"])
@pytest.mark.parametrize(
    "layout",
    [{}, {"byteorder": ">"}, {"tile": (16, 32)}, {"bigtiff": True}, {"planarconfig": "separate"}],
    ids=str,
)
def test_color_tiff_keeps_its_numbers(compression, layout):
    for rgb in (RGB, DEEP, DEEP.astype(np.float32) / 7):
        stored = np.moveaxis(rgb, 2, 0) if "planarconfig" in layout else rgb
        data = tiff(stored, photometric="rgb", compression=compression, **layout)
        assert_same(read_image(data, color=True), rgb)


@pytest.mark.parametrize("dtype", ["i1", "u2", "i2", "u4", "i4", "f2", "f4", "f8"])
def test_gray_tiff_keeps_its_numbers(dtype):
    gray = (GRAY.astype(int) - 100).astype(dtype)
    assert_same(read_image(tiff(gray, compression="lzw", predictor=True)), gray)


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        (np.array([[False, True]]), [255, 0]),
        (np.uint8([[0, 200]]), [255, 55]),
        (np.uint16([[0, 200]]), [65535, 65335]),
        (np.float32([[0, 0.75]]), [1, 0.25]),
        (np.float32([[-2, 0, 6, np.nan]]), [6, 4, -2, np.nan]),
        (np.int16([[-32768, 0, 32767]]), [32767, -1, -32768]),
    ],
)
def test_white_is_zero(stored, shown):
    np.testing.assert_array_equal(read_image(tiff(stored, photometric="miniswhite")), [shown])


@pytest.mark.parametrize("compression", ["group3", "group4", "tiff_ccitt", "packbits", None])
def test_one_bit_tiff(compression):
    data = encoded(GRAY > 99, "TIFF", compression=compression)
    assert_same(read_image(data), np.uint8(255) * (GRAY > 99))


def test_tiff_palette():
    palette = RGB.reshape(-1, 3)[:256]
    data = tiff(GRAY, photometric="palette", colormap=palette.T.astype(np.uint16) * 257)
    assert_same(read_image(data, color=True), palette[GRAY])


@pytest.mark.parametrize(
    ("meaning", "shown"), [("unassalpha", 208), ("assocalpha", 224), ("unspecified", 20)]
)
def test_the_meaning_of_a_fourth_tiff_channel(meaning, shown):
    for scale in (np.uint8(1), np.uint16(257), np.float32(1 / 255)):
        pixel = np.uint8([[[20, 20, 20, 51]]]) * scale
        data = tiff(pixel, photometric="rgb", extrasamples=[meaning])
        assert read_image(data)[0, 0] == pytest.approx(shown * scale)


@pytest.mark.parametrize(
    ("mode", "kind", "options"),
    [
        ("CMYK", "JPEG", {}),
        ("CMYK", "JPEG", {"icc_profile": b"not a profile"}),
        ("CMYK", "TIFF", {}),
        ("CMYK", "TIFF", {"icc_profile": b"not a profile"}),
        ("CMYK", "TIFF", {"compression": "jpeg"}),
        ("RGB", "TIFF", {"compression": "jpeg"}),
        ("YCbCr", "TIFF", {"compression": "jpeg"}),
        ("YCbCr", "TIFF", {"compression": "tiff_lzw"}),
        ("YCbCr", "TIFF", {}),
        ("LAB", "TIFF", {}),
    ],
)
def test_other_color_spaces(mode, kind, options):
    orange = Image.new("RGB", (32, 32), (200, 120, 40))
    stored = orange.convert(mode)
    assert_same(read_image(encoded(stored, kind, **options), color=True), np.asarray(orange), 3)


def test_black_ink_darkens_16_bit_cmyk():
    data = tiff(np.uint16([[[65535, 0, 13107, 13107]]]), photometric="separated")
    assert read_image(data, color=True).tolist() == [[[0, 52428, 41942]]]


def test_an_rgb_profile_leaves_the_numbers_alone():
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    assert_same(read_image(encoded(RGB, "PNG", icc_profile=profile), color=True), RGB)


@pytest.mark.parametrize("kind", ["TIFF", "GIF", "WEBP", "PNG", "HEIC"])
def test_pages(kind):
    first, *rest = [Image.new("L", (64, 64), level) for level in (10, 120, 240)]
    if kind == "HEIC":
        book, file = pillow_heif.from_pillow(first), io.BytesIO()
        for image in rest:
            book.add_from_pillow(image)
        book.save(file)
        data = file.getvalue()
    else:
        data = encoded(first, kind, save_all=True, append_images=rest)
    with pytest.warns(UmbralWarning, match="first of the 3 pages"):
        read_image(data)
    levels = [read_image(data, page=page).mean() for page in range(3)]  # No warning, even for 0.
    assert read_image(data, page="all").mean(axis=(1, 2)).tolist() == levels
    assert levels == pytest.approx([10, 120, 240], abs=3 * (kind in LOSSY))
    for page in (3, -1):
        with pytest.raises(ValueError, match=f"page {page} .* 3 pages, numbered 0 to 2"):
            read_image(data, page=page)


@pytest.mark.parametrize("picture", [GRAY, DEEP[..., 0], RGB])
def test_an_imagej_stack_that_describes_only_its_first_page(picture):
    stack = np.stack([picture, ~picture, picture // 2])
    data = tiff(stack, imagej=True, truncate=True, byteorder=">")
    with pytest.warns(UmbralWarning, match="first of the 3 pages"):
        read_image(data)
    for page, expected in enumerate(stack):
        assert_same(read_image(data, color=picture.ndim == 3, page=page), expected)
    with pytest.raises(ValueError, match="3 pages, numbered 0 to 2"):
        read_image(data, page=3)


def test_a_slice_that_has_kept_its_stacks_description_is_one_page():
    assert_same(read_image(tiff(GRAY, description="ImageJ=1.52\nimages=9", metadata=None)), GRAY)


def test_previews_are_not_pages():
    file = io.BytesIO()
    with tifffile.TiffWriter(file) as writer:
        writer.write(GRAY[::4, ::4], subfiletype=1)
        writer.write(GRAY)
    assert_same(read_image(file), GRAY)
    phone = encoded(BLOCKS, "MPO", save_all=True, append_images=[Image.new("L", (8, 8))])
    assert_same(read_image(phone), BLOCKS, 2)


def test_what_is_left_out_of_a_page_is_reported():
    channels = tiff(RGB, photometric="minisblack", planarconfig="contig")
    volume = tiff(np.stack([GRAY, ~GRAY]), volumetric=True, tile=(16, 16))
    preview = tiff(GRAY, subfiletype=1)
    for data, words in [(channels, "3 channels"), (volume, "2 pages"), (preview, "preview")]:
        with pytest.warns(UmbralWarning, match=words):
            assert_same(read_image(data), GRAY)
