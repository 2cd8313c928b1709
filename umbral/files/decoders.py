"""Decoding with Pillow, with help where it would lose depth, and with libheif."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import numpy as np
import PIL
from numpy.typing import NDArray
from PIL import ExifTags, Image, ImageFile, TiffImagePlugin, features

from umbral.core.color import BAND
from umbral.files import decoded
from umbral.files.decoded import Page, Pages, Refusal, check_size, plain, stated_dpi, to_255
from umbral.messages import _

_WANTED = (ExifTags.Base.Orientation, ExifTags.Base.XResolution)


def open_with_pillow(file: IO[bytes], kind: str) -> Pages:
    """Open a file whose format is `kind`."""
    if kind == "AVIF":
        if not features.check("avif"):
            raise Refusal(_("This build of Pillow cannot read AVIF. Save the picture as PNG."))
        data = file.read()  # Pillow looks at the first brand alone.
        file = io.BytesIO(data if data[8:11] == b"avi" else data[:8] + b"mif1" + data[12:])
    with pillow_settings():
        image = Image.open(file, formats=["PPM" if kind == "PNM" else kind.replace(" ", "")])
        pages = 1 if kind == "JPEG" else getattr(image, "n_frames", 1)

    @pillow_settings()
    def decode(page: int) -> Page:
        image.seek(page)
        check_size(*image.size)
        if kind == "BMP" and int(PIL.__version__.split(".")[0]) < 13:
            _check_bmp_runs(image, file)
        if kind == "PNM" and image.mode not in ("1", "F") and _pnm_white(image) > 255:
            return plain(_deep_pnm(image, file), _pnm_white(image))
        if kind == "PNG" and pages == 1 and _png_bits(file) == 16:
            found = plain(_deep_png(image, file), 65535)
        elif kind == "JPEG 2000" and image.mode[0] != "P" and (bits := _jpeg2000_bits(file)) != 8:
            found = _deep_jpeg2000(image, file, bits)
        else:
            if kind == "PNG" and image.mode == "L" and "transparency" in image.info:
                _rescale_transparent_gray(image, _png_bits(file))
            found = _as_page(image)
        if kind == "PNG" and pages == 1:
            _check_png(found, file)
        exif = _exif(image)
        # Pillow makes up 72 dpi for a JPEG that states none.
        stated = kind != "JPEG" or image.info.get("jfif_unit") or ExifTags.Base.XResolution in exif
        dpi = stated_dpi(image.info.get("dpi")) if stated else None
        if pages == 1:
            image.close()  # Frees Pillow's copy of the pixels.
        return found._replace(orientation=exif.get(ExifTags.Base.Orientation, 1), dpi=dpi)

    return Pages(decode, pages)


def decode_tiff_page(file: IO[bytes], index: int) -> Page:
    """Decode the TIFF directory at `index` with libtiff. Pillow turns it upright."""
    with pillow_settings(), Image.open(file, formats=["TIFF"]) as image:
        image.seek(index)
        return _as_page(image)


def open_heic(file: IO[bytes]) -> Pages:
    """The pictures of a HEIC file, the primary one first. libheif turns them upright."""
    import pillow_heif

    pictures = sorted(pillow_heif.open_heif(file), key=lambda one: not one.info["primary"])

    def decode(page: int) -> Page:
        check_size(*pictures[page].size)
        pixels = np.array(pictures[page])
        return plain(pixels, np.iinfo(pixels.dtype).max)

    return Pages(decode, len(pictures))


def _as_page(image: Image.Image) -> Page:
    pixels = _to_array(image)
    page = plain(pixels, 65535 if pixels.dtype == np.uint16 else 255, inks=image.mode == "CMYK")
    return page._replace(profile=image.info.get("icc_profile"))


def _to_array(image: Image.Image) -> NDArray[Any]:
    """Copy out gray, RGB or CMYK, with any opacity, a strip at a time to spare memory."""
    image.load()
    if image.mode.startswith(("I", "F", "CMYK")):
        return np.array(image)
    mode = "L" if image.mode in ("1", "L", "LA") else "RGB"
    mode += "A" if image.has_transparency_data else ""
    width, height = image.size
    pixels = np.empty((height, width, len(mode)), np.uint8)
    rows = max(1, 16 * BAND // width)
    for top in range(0, height, rows):
        band = image.crop((0, top, width, min(top + rows, height)))
        pixels[top : top + rows] = np.atleast_3d(np.asarray(band.convert(mode)))
    return pixels


@contextmanager
def pillow_settings() -> Iterator[None]:
    """Give Pillow our settings for a while. They are global, hence the lock."""
    with decoded.LOCK, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="PIL")  # About size, or odd metadata.
        before = Image.MAX_IMAGE_PIXELS, ImageFile.LOAD_TRUNCATED_IMAGES
        libtiff = TiffImagePlugin.READ_LIBTIFF
        TiffImagePlugin.READ_LIBTIFF = True  # Pillow 11's own decoder garbles YCbCr.
        Image.MAX_IMAGE_PIXELS = decoded.MAX_PIXELS // 2  # Pillow refuses at twice its setting.
        ImageFile.LOAD_TRUNCATED_IMAGES = False
        try:
            yield
        except Image.DecompressionBombError:
            raise decoded.too_large() from None
        finally:
            Image.MAX_IMAGE_PIXELS, ImageFile.LOAD_TRUNCATED_IMAGES = before
            TiffImagePlugin.READ_LIBTIFF = libtiff


def _exif(image: Image.Image) -> dict[int, Any]:
    try:
        exif = image.getexif()
        return {tag: exif[tag] for tag in _WANTED if tag in exif}
    except Exception:  # Viewers show a picture with garbled metadata as it is stored.
        return {}


def _check_bmp_runs(image: ImageFile.ImageFile, file: IO[bytes]) -> None:
    """Before version 13, Pillow misreads jumps, odd counts of literal 4-bit pixels, and 1 bit."""
    if image.tile[0][0] != "bmp_rle":
        return
    four_bits = image.info["compression"] == 2
    file.seek(image.tile[0][2])
    while len(pair := file.read(2)) == 2 and pair != b"\0\1":
        literal = 0 if pair[0] else pair[1]
        if literal == 2 or (four_bits and literal % 2) or image.mode == "1":
            raise Refusal(_("Pillow before 13 would garble this run-length BMP. Save it as PNG."))
        size = literal // 2 if four_bits else literal
        file.seek(size + size % 2, io.SEEK_CUR)


def _jpeg2000_bits(file: IO[bytes]) -> int:
    """The depth of the first band, from the codestream's SIZ segment."""
    file.seek(0)
    data = file.read()
    return data[data.index(b"\xff\x4f\xff\x51") + 42] % 128 + 1


def _deep_jpeg2000(image: Image.Image, file: IO[bytes], bits: int) -> Page:
    """Read the numbers as stored: Pillow would shift gray, and cut color to 8 bits."""
    import imagecodecs

    file.seek(0)
    pixels = imagecodecs.jpeg2k_decode(file.read())
    pixels = to_255(pixels, bits) if bits < 8 else pixels
    return plain(pixels, 2 ** max(bits, 8) - 1, inks=image.mode == "CMYK")


def _check_png(page: Page, file: IO[bytes]) -> None:
    """Pillow leaves missing rows at zero, and decodes the zeros of a failed copy. libpng raises."""
    file.seek(-4, io.SEEK_END)
    if file.read() == bytes(4) or not page.bands[-1].any():
        import imagecodecs

        file.seek(0)
        imagecodecs.png_decode(file.read())


def _png_bits(file: IO[bytes]) -> int:
    file.seek(24)
    return file.read(1)[0]


def _deep_png(image: Image.Image, file: IO[bytes]) -> NDArray[Any]:
    """Pillow keeps 16 bits only for opaque gray."""
    if image.mode == "I;16" and not image.has_transparency_data:
        return _to_array(image)
    import imagecodecs

    image.load()  # Pillow is the one that notices a truncated file.
    file.seek(0)
    return imagecodecs.png_decode(file.read())


def _rescale_transparent_gray(image: Image.Image, bits: int) -> None:
    """Pillow stretches 2- and 4-bit grays to 0–255, but not the one marked as transparent."""
    if image.info["transparency"] < 2**bits:
        image.info["transparency"] *= 255 // (2**bits - 1)


def _pnm_white(image: ImageFile.ImageFile) -> int:
    arguments = image.tile[0][3]
    if isinstance(arguments, tuple) and image.tile[0][0] != "raw":
        return int(arguments[-1])
    return 65535 if image.mode == "I" else 255


def _deep_pnm(image: ImageFile.ImageFile, file: IO[bytes]) -> NDArray[Any]:
    """Read the numbers as stored: Pillow would stretch gray, and cut color to 8 bits."""
    codec, _box, offset, _arguments = image.tile[0]
    shape = (image.height, image.width, len(image.getbands()))
    count = shape[0] * shape[1] * shape[2]
    file.seek(offset)
    if codec == "ppm_plain":
        words = (word for line in file for word in line.partition(b"#")[0].split())
        values = np.fromiter(map(int, words), np.uint16, count)
    else:
        values = np.frombuffer(file.read(2 * count), ">u2", count).astype(np.uint16)
    return values.reshape(shape)
