"""A file that cannot be read gets a message with its name and the cause."""

import io
import zlib

import imagecodecs
import numpy as np
import pytest
import tifffile
from made_files import DEEP, FORMATS, GRAY, RGB, declaring, encoded, png, tiff
from PIL import Image, ImageFile

from umbral import read_image
from umbral.core.errors import UmbralWarning

pytestmark = pytest.mark.filterwarnings("error")

WHOLE = {kind: lambda kind=kind: encoded(RGB, kind) for kind in FORMATS} | {
    "16-bit PNG": lambda: imagecodecs.png_encode(DEEP),
    "16-bit PGM": lambda: b"P5 48 32 4095\n" + bytes(2 * 48 * 32),
    "plain PGM": lambda: b"P2 48 32 4095\n" + b"7 " * 48 * 32,
    "progressive JPEG": lambda: encoded(RGB, "JPEG", progressive=True),
    "LZW TIFF": lambda: tiff(DEEP, compression="lzw"),
    "LZW TIFF in one strip": lambda: tiff(GRAY, compression="lzw"),
    "PackBits TIFF": lambda: tiff(GRAY, compression="packbits", rowsperstrip=8),
    "JPEG TIFF": lambda: tiff(RGB, compression="jpeg"),
    "tiled TIFF": lambda: tiff(RGB, tile=(16, 16)),
    "fax TIFF": lambda: encoded(GRAY > 99, "TIFF", compression="group4"),
}


@pytest.mark.parametrize("kind", WHOLE)
def test_truncated(kind, tmp_path, capfd, caplog, monkeypatch):
    monkeypatch.setattr(ImageFile, "LOAD_TRUNCATED_IMAGES", True)  # As other libraries leave it.
    data, path = WHOLE[kind](), tmp_path / "cut.img"
    for length in (20, 60, len(data) // 3, 2 * len(data) // 3, 9 * len(data) // 10):
        path.write_bytes(data[:length])
        with pytest.raises(ValueError, match=r"cut\.img.*truncated"):
            read_image(path)
    assert (capfd.readouterr().err, caplog.text) == ("", "")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"BMW parts, page 1 of 20", "not an image"),
        (b"%PDF-1.7", "PDF"),
        (bytes(128) + b"DICM", "DICOM.*pydicom"),
        (b"II*\0" + bytes(124) + b"DICM", "DICOM.*pydicom"),
        (b"\x08\0\x05\0CS\x0a\0ISO_IR 100", "DICOM.*Fiji"),
        (b"\0\0\1\0\1\0", "icon.*GIMP"),
        (b"CDF\x01", "netCDF"),
        (b"ZISRAWFILE", "CZI.*Fiji"),
        (b"\0\0\0\x18ftypmp42\0\0\0\0isom", "video"),
        (b'<?xml version="1.0"?>\n<svg>', "SVG"),
        (b"\n<!DOCTYPE html>", "web page"),
    ],
)
def test_not_a_picture(content, cause, tmp_path):
    path = tmp_path / "scan.png"
    path.write_bytes(content)
    upload = io.BytesIO(content)
    upload.name = "scan.png"
    for source in (path, upload):
        with pytest.raises(ValueError, match=rf"scan\.png.*{cause}"):
            read_image(source)


@pytest.mark.parametrize("compression", [None, "lzw", "packbits", "jpeg"])
@pytest.mark.parametrize("layout", [{"rowsperstrip": 16}, {"tile": (16, 16)}])
def test_a_short_strip_or_tile_is_not_padded(compression, layout):
    file = io.BytesIO(tiff(GRAY, compression=compression, **layout))
    with tifffile.TiffFile(file) as opened:
        counts = opened.pages[0].tags["TileByteCounts" if "tile" in layout else "StripByteCounts"]
        counts.overwrite([counts.value[0] * 3 // 4, *counts.value[1:]])
    with pytest.raises(ValueError, match="truncated"):
        read_image(file)


def test_a_png_that_lacks_rows_is_not_padded():
    rows = b"".join(b"\0" + row.tobytes() for row in GRAY)
    whole = png(48, 32, 8, 0, (b"IDAT", zlib.compress(rows)))
    for data in [png(48, 40, 8, 0, (b"IDAT", zlib.compress(rows))), whole[:900].ljust(1700, b"\0")]:
        with pytest.raises(ValueError, match="truncated"):
            read_image(data)


def test_no_such_file(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"gone\.png.*no such file"):
        read_image(tmp_path / "gone.png")
    with pytest.raises(OSError, match="It is a folder"):
        read_image(tmp_path)


def test_wrong_arguments():
    for source in (GRAY, None, 3, io.StringIO("P1")):
        with pytest.raises(TypeError, match="path, bytes or a file opened in binary mode"):
            read_image(source)
    with pytest.raises(TypeError, match=r"whole number.*1\.5"):
        read_image(encoded(GRAY, "PNG"), page=1.5)
    for color in ("gray", 2, None):
        with pytest.raises(TypeError, match=f"color must be True.*{color}"):
            read_image(encoded(GRAY, "PNG"), color)
    with io.BytesIO() as closed:
        closed.name = "scan.png"
    with pytest.raises(ValueError, match=r"scan\.png.*closed"):
        read_image(closed)
    with pytest.raises(ValueError, match="only page 0"):
        read_image(encoded(GRAY, "PNG"), page=1)


@pytest.mark.parametrize("kind", FORMATS)
def test_the_size_limit_is_checked_from_the_header(kind):
    with pytest.raises(ValueError, match="limit of 250 megapixels"):
        read_image(declaring(kind, 15_812))


def test_the_limit_is_ours_and_pillows_is_left_as_it_was(monkeypatch):
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", 10)
    assert read_image(encoded(GRAY, "PNG")).shape == GRAY.shape
    with pytest.raises(ValueError, match="truncated"):  # Just under the limit, so it is tried.
        read_image(declaring("PPM", 15_811))
    assert Image.MAX_IMAGE_PIXELS == 10


@pytest.mark.parametrize(
    ("tag", "value", "cause"),
    [
        ("SampleFormat", 6, "complex"),
        ("Compression", 12345, "unknown compression"),
        ("PhotometricInterpretation", 2, "too few channels"),
        ("PhotometricInterpretation", 32803, r"color space \(CFA\)"),
    ],
)
def test_tiff_tags_that_make_no_picture(tag, value, cause):
    file = io.BytesIO(tiff(GRAY / 2))
    with tifffile.TiffFile(file) as opened:
        opened.pages[0].tags[tag].overwrite(value)
    with pytest.raises(ValueError, match=cause):
        read_image(file)


def test_the_pages_before_a_cut_can_still_be_read():
    file = io.BytesIO()
    with tifffile.TiffWriter(file) as writer:
        writer.write(GRAY)
        first_page = file.getvalue()
        writer.write(~GRAY)
    cut = file.getvalue()[: len(first_page)]
    with pytest.warns(UmbralWarning, match="last pages are lost"):
        assert np.array_equal(read_image(cut), GRAY)
    with pytest.raises(ValueError, match=r"truncated.*before page 1"):
        read_image(cut, page=1)
